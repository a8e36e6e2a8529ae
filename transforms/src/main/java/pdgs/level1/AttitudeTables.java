package pdgs.level1;

import pdgs.attitude.AttitudeFusion;
import pdgs.attitude.AttitudeSamples;
import pdgs.base.Tally;
import pdgs.geometry.State;
import pdgs.orbit.Fix;
import pdgs.orbit.PositionStatus;
import pdgs.table.NumberColumn;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;

/** Writes {@code l1_attitude_orbit} and {@code l1_attitude}. */
final class AttitudeTables {
  private static final long GRID = Level1Settings.ATTITUDE_STEP;

  private AttitudeTables() {}

  static TableWriter ofTrackers(Window window, int day, Tally tally) {
    TableWriter table = new TableWriter(Table.fixed("l1_attitude_orbit"));
    TrackerRow row = new TrackerRow(table, window);
    long[] counts = new long[PositionStatus.values().length];
    for (int i = 0; i < row.samples.size(); i++) {
      if (window.holds(row.samples.time(i))) {
        counts[row.add(i).ordinal()]++;
        table.endRow();
      }
    }
    for (PositionStatus each : PositionStatus.values()) {
      tally.add(Tally.Measure.POSITIONS, day, each.label(), counts[each.ordinal()]);
    }
    row.outliers.count(tally, Tally.Measure.ATTITUDE_OUTLIERS, day);
    return table;
  }

  private static final class TrackerRow {
    private final AttitudeSamples samples;
    private final Window window;
    private final TimeColumns time;
    private final NumberColumn unit;
    private final NumberColumn[] quaternion;
    private final NumberColumn[] rates;
    private final NumberColumn quality;
    private final OutlierColumns outliers;
    private final FixColumns position;

    TrackerRow(TableWriter table, Window window) {
      this.window = window;
      samples = window.trackers().samples();
      time = new TimeColumns(table, window.mission().utc());
      unit = table.number("unit");
      quaternion = table.numbers("qx", "qy", "qz", "qw");
      rates = table.numbers("rate_x", "rate_y", "rate_z");
      quality = table.number("attitude_quality");
      outliers = new OutlierColumns(table);
      position = new FixColumns(table);
    }

    PositionStatus add(int i) {
      Fix fix = window.fix(samples.time(i));
      time.add(samples.time(i));
      unit.add(samples.unit(i));
      StateColumns.add(quaternion, samples.quaternion(i));
      for (int axis = 0; axis < 3; axis++) {
        rates[axis].addUnlessNaN(samples.rate(i, axis));
      }
      quality.addUnless(samples.quality(i), AttitudeSamples.NO_QUALITY);
      outliers.add(window.trackers().outlier(i));
      position.add(fix);
      return fix.status();
    }
  }

  static TableWriter ofBody(Window window, int day, Tally tally) {
    TableWriter table = new TableWriter(Table.fixed("l1_attitude"));
    TimeColumns time = new TimeColumns(table, window.mission().utc());
    AttitudeColumns attitude = new AttitudeColumns(table);
    NumberColumn trackers = table.number("trackers");
    NumberColumn angle = table.number("tracker_angle");
    long last = Math.min(window.end() - 1, window.attitude().latest());
    long first = Math.min(window.end(), Math.max(window.start(), window.attitude().earliest()));
    long strained = 0;
    for (long t = first + Math.floorMod(-first, GRID); t <= last; t += GRID) {
      AttitudeFusion.Fused fused = window.attitude().at(t);
      if (fused != null) {
        State state = window.fix(t).state();
        time.add(t);
        attitude.add(fused.body(), state == null ? null : window.earth().toGcrf(t, state));
        trackers.add(fused.trackers());
        angle.addUnlessNaN(3600 * Math.toDegrees(fused.spread()));
        strained += window.attitude().isStrained(fused) ? 1 : 0;
        table.endRow();
      }
    }
    tally.add(Tally.Measure.STRAINED_ATTITUDES, day, "", strained);
    return table;
  }
}
