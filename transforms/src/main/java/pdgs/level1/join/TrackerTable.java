package pdgs.level1.join;

import pdgs.base.Tally;
import pdgs.flight.attitude.AttitudeSamples;
import pdgs.flight.attitude.Trackers;
import pdgs.flight.geometry.Quaternions;
import pdgs.table.DoubleColumn;
import pdgs.table.NumberColumn;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;

/** Writes {@code l1_attitude_orbit}. */
final class TrackerTable {
  private final Trackers trackers;
  private final AttitudeSamples samples;
  private final TableWriter table = new TableWriter(Table.fixed("l1_attitude_orbit"));
  private final TimeColumns time;
  private final NumberColumn unit = table.number("unit");
  private final NumberColumn quality = table.number("attitude_quality");
  private final RoundedColumns quaternion =
      new RoundedColumns(table, Grid.QUATERNION, "qx", "qy", "qz", "qw");
  private final DoubleColumn[] rate = table.reals("rate_x", "rate_y", "rate_z");
  private final OutlierColumns outliers = new OutlierColumns(table);
  private final EphemerisColumns position;

  private final long[] times = new long[Rows.MAX];
  private final long[] units = new long[Rows.MAX];
  private final long[] qualities = new long[Rows.MAX];
  private final Quaternions quaternions = new Quaternions(Rows.MAX);
  private final double[][] rates = new double[3][Rows.MAX];

  private TrackerTable(Window window) {
    trackers = window.trackers();
    samples = trackers.samples();
    time = new TimeColumns(table, window.mission().utc());
    position = new EphemerisColumns(table, window);
  }

  static TableWriter of(Window window, int day, Tally tally) {
    TrackerTable rows = new TrackerTable(window);
    int end = rows.samples.countBefore(window.end());
    for (int first = rows.samples.countBefore(window.start()), count; first < end; first += count) {
      count = Rows.next(rows.table, end - first);
      rows.add(first, count);
    }
    rows.position.count(tally, day);
    rows.outliers.count(tally, Tally.Measure.ATTITUDE_OUTLIERS, day);
    return rows.table;
  }

  private void add(int first, int count) {
    gather(first, count);
    time.addAll(times, count);
    unit.addAll(units, 0, count);
    quality.addAllUnless(qualities, count, AttitudeSamples.NO_QUALITY);
    quaternion.add(count, quaternions.parts());
    for (int axis = 0; axis < 3; axis++) {
      rate[axis].addAllUnlessNaN(rates[axis], count);
    }
    outliers.add(count, i -> trackers.outlier(first + i));
    position.add(times, count);
    table.endRows(count);
  }

  private void gather(int first, int count) {
    for (int i = 0; i < count; i++) {
      times[i] = samples.time(first + i);
      units[i] = samples.unit(first + i);
      qualities[i] = samples.quality(first + i);
      quaternions.set(i, samples.quaternion(first + i));
      for (int axis = 0; axis < 3; axis++) {
        rates[axis][i] = samples.rate(first + i, axis);
      }
    }
  }
}
