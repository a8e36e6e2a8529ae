package pdgs.level1.join;

import java.util.Arrays;
import java.util.List;
import pdgs.base.IndexSort;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.OrbitFrame;
import pdgs.flight.geometry.State;
import pdgs.flight.geometry.States;
import pdgs.flight.orbit.FrameLetters;
import pdgs.mission.Mission;
import pdgs.mission.OrbitReference;
import pdgs.mission.OrbitSource;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;
import pdgs.time.GpsTime;

/** The columns {@code orbit_number} and {@code frame}: where along which orbit a state is. */
final class OrbitColumns {

  /**
   * A report of another day further away than this is not used, which bounds what a day's products
   * depend on.
   */
  private static final long REACH = GpsTime.DAY / 2;

  /**
   * The spacecraft's reports of its orbit: their times, and each one's number plus the fraction of
   * the orbit flown.
   */
  static final class Reports {
    private final long[] times;
    private final double[] orbits;

    private final boolean ofSameDay;

    Reports(long[] rows, boolean ofSameDay) {
      this.ofSameDay = ofSameDay;
      int[] order =
          IndexSort.order(rows.length / 2, (a, b) -> Long.compare(rows[2 * a], rows[2 * b]));
      times = Arrays.stream(order).mapToLong(row -> rows[2 * row]).toArray();
      orbits =
          Arrays.stream(order)
              .mapToDouble(row -> Double.longBitsToDouble(rows[2 * row + 1]))
              .toArray();
    }

    static long[] toRow(long time, long number, double angle) {
      return new long[] {time, Double.doubleToRawLongBits((double) number + angle / (2 * Math.PI))};
    }

    /**
     * The nearest report, carried to this time, says which orbit it is; the state says how far into
     * it, so the number steps exactly at the node.
     */
    long number(long time, State state) {
      int found = Arrays.binarySearch(times, time);
      int after = found >= 0 ? found : -found - 1;
      int nearest =
          after == times.length || (after > 0 && time - times[after - 1] < times[after] - time)
              ? after - 1
              : after;
      if (nearest < 0 || (!ofSameDay && Math.abs(times[nearest] - time) > REACH)) {
        return -1;
      }
      double radius = state.position().getNorm();
      double speed = state.velocity().add(Gravity.spin(state.position())).getNorm();
      double axis = 1 / (2 / radius - speed * speed / Gravity.MU);
      double flown =
          (time - times[nearest])
              / 1e9
              * Math.sqrt(Gravity.MU / (axis * axis * axis))
              / (2 * Math.PI);
      double orbit = orbits[nearest] + flown - OrbitFrame.angleFromNode(state) / (2 * Math.PI);
      return Double.isFinite(orbit) ? Math.round(orbit) : -1;
    }
  }

  private final NumberColumn number;
  private final TextColumn frame;
  private final Reports reports;
  private final List<Double> latitudes;
  private final List<OrbitReference> references;

  /** The rows that a reference left in doubt. */
  long uncounted;

  OrbitColumns(TableWriter table, Reports reports, Mission mission) {
    OrbitSource source = mission.orbit();
    references = mission.orbitReferences();
    number = table.number("orbit_number");
    frame = table.text("frame");
    this.reports = reports;
    latitudes = source == null ? List.of() : source.frameLatitudes();
  }

  /** A reference wins over the spacecraft's reports. */
  private long number(long time, State state) {
    for (int i = 0; i < references.size(); i++) {
      if (references.get(i).validity().holds(time)) {
        long counted = references.get(i).numberAt(time, state);
        uncounted += counted < 0 ? 1 : 0;
        return counted;
      }
    }
    return reports.number(time, state);
  }

  void add(long[] times, int count, States states, double[] geodeticLatitudes) {
    for (int i = 0; i < count; i++) {
      number.addUnless(states.has(i) ? number(times[i], states.get(i)) : -1, -1);
      frame.add(
          states.has(i) && !latitudes.isEmpty()
              ? FrameLetters.ALL.get(
                  FrameLetters.index(latitudes, geodeticLatitudes[i], states.velocities().z[i] > 0))
              : null);
    }
  }
}
