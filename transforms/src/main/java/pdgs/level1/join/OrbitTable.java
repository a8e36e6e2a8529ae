package pdgs.level1.join;

import java.util.List;
import pdgs.base.Tally;
import pdgs.flight.geometry.Quaternions;
import pdgs.flight.geometry.States;
import pdgs.flight.orbit.Ephemeris;
import pdgs.flight.orbit.EphemerisStates;
import pdgs.flight.orbit.Solution;
import pdgs.table.DoubleColumn;
import pdgs.table.NumberColumn;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;
import pdgs.time.GpsTime;

/** Writes {@code l1_orbit}. */
final class OrbitTable {
  private final Window window;
  private final Ephemeris ephemeris;
  private final TableWriter table = new TableWriter(Table.fixed("l1_orbit"));
  private final TimeColumns time;
  private final NumberColumn unit = table.number("unit");
  private final StateColumns state = new StateColumns(table);
  private final RoundedColumns position =
      new RoundedColumns(table, Grid.METRES, "x_gcrf", "y_gcrf", "z_gcrf");
  private final RoundedColumns velocity =
      new RoundedColumns(table, Grid.METRES_A_SECOND, "vx_gcrf", "vy_gcrf", "vz_gcrf");
  private final RoundedColumns residual = new RoundedColumns(table, Grid.METRES, "residual");
  private final DoubleColumn error = table.real("position_error");
  private final OutlierColumns outliers = new OutlierColumns(table);
  private final OrbitColumns orbit;
  private final SunColumns sun;

  private final long[] times = new long[Rows.MAX];
  private final States states = new States(Rows.MAX);
  private final States inertial = new States(Rows.MAX);
  private final Quaternions rotations = new Quaternions(Rows.MAX);
  private final EphemerisStates fixes = new EphemerisStates(Rows.MAX);
  private final double[] residuals = new double[Rows.MAX];

  private OrbitTable(Window window, Ephemeris ephemeris) {
    this.window = window;
    this.ephemeris = ephemeris;
    time = new TimeColumns(table, window.mission().utc());
    orbit = new OrbitColumns(table, window.reports(), window.mission());
    sun = new SunColumns(table, window.sun());
  }

  static TableWriter of(Window window, Ephemeris ephemeris, int day, Tally tally) {
    OrbitTable rows = new OrbitTable(window, ephemeris);
    List<Ephemeris.Epoch> epochs =
        ephemeris.epochs().stream().filter(epoch -> window.holds(epoch.solution().time())).toList();
    for (int first = 0, count; first < epochs.size(); first += count) {
      count = Rows.next(rows.table, epochs.size() - first);
      rows.add(epochs.subList(first, first + count));
    }
    rows.outliers.count(tally, Tally.Measure.ORBIT_OUTLIERS, day);
    tally.add(Tally.Measure.UNCOUNTED_ORBITS, day, "", rows.orbit.uncounted);
    return rows.table;
  }

  private void add(List<Ephemeris.Epoch> epochs) {
    int count = epochs.size();
    long[] soundTimes = new long[count];
    for (int i = 0; i < count; i++) {
      Solution solution = epochs.get(i).solution();
      times[i] = solution.time();
      soundTimes[i] = epochs.get(i).outlier() == null ? solution.time() : GpsTime.NONE;
      states.set(i, solution.state());
      residuals[i] = ephemeris.residual(solution);
      unit.add(solution.unit());
    }
    time.addAll(times, count);
    state.add(states, count);
    window.earth().toGcrf(times, count, states, inertial, rotations);
    position.add(count, inertial.positions().parts());
    velocity.add(count, inertial.velocities().parts());
    ephemeris.at(soundTimes, count, fixes);
    orbit.add(times, count, fixes.states, state.geodetic.latitudes);
    sun.add(times, count, fixes.states);
    error.addAllUnlessNaN(fixes.errors, count);
    residual.add(count, residuals);
    outliers.add(count, i -> epochs.get(i).outlier());
    table.endRows(count);
  }
}
