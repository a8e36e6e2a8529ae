package pdgs.level1.join;

import java.util.Set;
import pdgs.base.Tally;
import pdgs.flight.attitude.AttitudeSamples;
import pdgs.flight.attitude.Trackers;
import pdgs.flight.geometry.Quaternions;
import pdgs.table.DoubleColumn;
import pdgs.table.NumberColumn;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;
import pdgs.time.GpsTime;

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
  private final NumberColumn corrected = table.number("aberration_corrected");
  private final Set<Integer> mountings;
  private long unmounted;

  private final long[] times = new long[Rows.MAX];
  private final long[] units = new long[Rows.MAX];
  private final long[] corrections = new long[Rows.MAX];
  private final boolean[] adrift = new boolean[Rows.MAX];
  private final long[] qualities = new long[Rows.MAX];
  private final Quaternions quaternions = new Quaternions(Rows.MAX);
  private final double[][] rates = new double[3][Rows.MAX];

  private TrackerTable(Window window) {
    trackers = window.trackers();
    samples = trackers.samples();
    time = new TimeColumns(table, window.mission().utc());
    position = new EphemerisColumns(table, window, window.attitudeClock());
    mountings = window.mission().starTrackers().keySet();
  }

  static TableWriter of(Window window, int day, Tally tally) {
    TrackerTable rows = new TrackerTable(window);
    int end = rows.samples.countBefore(window.end());
    for (int first = rows.samples.countBefore(window.start()), count; first < end; first += count) {
      count = Rows.next(rows.table, end - first);
      rows.add(first, count);
    }
    rows.position.count(tally, day);
    tally.add(Tally.Measure.UNUSED_ATTITUDES, day, WindowJoiner.UNMOUNTED, rows.unmounted);
    long minute = 60 * GpsTime.SECOND;
    for (int i = rows.samples.countBefore(window.start() - minute),
            last = rows.samples.countBefore(window.end() + minute);
        i < last;
        i++) {
      window.spells().add(rows.samples.time(i), !rows.samples.is(i, AttitudeSamples.ADRIFT));
    }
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
    position.add(times, adrift, count);
    corrected.addAll(corrections, 0, count);
    table.endRows(count);
  }

  private void gather(int first, int count) {
    for (int i = 0; i < count; i++) {
      times[i] = samples.time(first + i);
      units[i] = samples.unit(first + i);
      adrift[i] = samples.is(first + i, AttitudeSamples.ADRIFT);
      corrections[i] = samples.is(first + i, AttitudeSamples.ABERRATED) ? 0 : 1;
      unmounted +=
          !trackers.isMounted(first + i) && mountings.contains(samples.unit(first + i)) ? 1 : 0;
      qualities[i] = samples.quality(first + i);
      quaternions.set(i, samples.quaternion(first + i));
      for (int axis = 0; axis < 3; axis++) {
        rates[axis][i] = samples.rate(first + i, axis);
      }
    }
  }
}
