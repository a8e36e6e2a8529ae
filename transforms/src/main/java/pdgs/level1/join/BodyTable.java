package pdgs.level1.join;

import java.util.Arrays;
import pdgs.base.Tally;
import pdgs.flight.attitude.FusedAttitudes;
import pdgs.flight.orbit.EphemerisStates;
import pdgs.table.NumberColumn;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;

/** Writes {@code l1_attitude}. */
final class BodyTable {
  private static final long STEP = Level1Settings.ATTITUDE_STEP;

  private final Window window;
  private final TableWriter table = new TableWriter(Table.fixed("l1_attitude"));
  private final TimeColumns time;
  private final AttitudeColumns attitude;
  private final NumberColumn trackers = table.number("trackers");
  private final RoundedColumns angle = new RoundedColumns(table, Grid.ARCSECONDS, "tracker_angle");

  private final long[] times = new long[Rows.MAX];
  private final FusedAttitudes fused = new FusedAttitudes(Rows.MAX);
  private final EphemerisStates fixes = new EphemerisStates(Rows.MAX);
  private final double[] arcseconds = new double[Rows.MAX];
  private long strained;

  private BodyTable(Window window) {
    this.window = window;
    time = new TimeColumns(table, window.mission().utc());
    attitude = new AttitudeColumns(table, window);
  }

  static TableWriter of(Window window, int day, Tally tally) {
    BodyTable rows = new BodyTable(window);
    long last = Math.min(window.end() - 1, window.trackers().latest());
    long first = Math.min(window.end(), Math.max(window.start(), window.trackers().earliest()));
    for (long t = first + Math.floorMod(-first, STEP); t <= last; ) {
      int steps = Rows.next(rows.table, (last - t) / STEP + 1);
      rows.add(t, steps);
      t += steps * STEP;
    }
    tally.add(Tally.Measure.STRAINED_ATTITUDES, day, "", rows.strained);
    tally.add(
        Tally.Measure.UNUSED_ATTITUDES,
        day,
        WindowJoiner.UNSPANNED,
        window.trackers().unspanned(window.start(), window.end()));
    window
        .trackers()
        .disagreements(window.start(), window.end())
        .forEach(minute -> TrackerDifference.add(minute, tally, day));
    return rows.table;
  }

  private void add(long first, int steps) {
    Arrays.setAll(times, i -> first + i * STEP);
    window.trackers().bodyAt(times, steps, fused);
    int count = fused.keepSeen(times, steps);
    window.fix(times, count, fixes);
    time.addAll(times, count);
    attitude.add(times, count, fused, fixes.states);
    trackers.addAll(fused.trackers, 0, count);
    addSpreads(count);
    table.endRows(count);
  }

  private void addSpreads(int count) {
    for (int i = 0; i < count; i++) {
      arcseconds[i] = 3600 * Math.toDegrees(fused.spreads[i]);
      strained += fused.strained[i] ? 1 : 0;
    }
    angle.add(count, arcseconds);
  }
}
