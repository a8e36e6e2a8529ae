package pdgs.level1.join;

import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.State;
import pdgs.flight.geometry.States;
import pdgs.flight.geometry.Sun;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;

/** The columns of {@code l1_orbit} that say where the Sun is. */
final class SunColumns {
  private final Sun sun;
  private final RoundedColumns angles;
  private final RoundedColumns localTime;
  private final NumberColumn sunlit;
  private final double[] zeniths = new double[Rows.MAX];
  private final double[] betas = new double[Rows.MAX];
  private final double[] hours = new double[Rows.MAX];

  SunColumns(TableWriter table, Sun sun) {
    this.sun = sun;
    angles = new RoundedColumns(table, Grid.SKY_DEGREES, "solar_zenith", "beta_angle");
    localTime = new RoundedColumns(table, Grid.HOURS, "local_solar_time");
    sunlit = table.number("sunlit");
  }

  /** They are null where there is no state. */
  void add(long[] times, int count, States states) {
    for (int i = 0; i < count; i++) {
      State state = states.get(i);
      Geodetic nadir = Geodetic.of(state.position());
      boolean has = states.has(i);
      zeniths[i] = has ? sun.zenith(times[i], nadir) : Double.NaN;
      betas[i] = has ? sun.beta(times[i], state) : Double.NaN;
      hours[i] = has ? sun.localTime(times[i], nadir.longitude()) : Double.NaN;
      sunlit.addUnless(!has ? -1 : sun.shinesOn(times[i], state.position()) ? 1 : 0, -1);
    }
    angles.add(count, zeniths, betas);
    localTime.add(count, hours);
  }
}
