package pdgs.flight.clock;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import pdgs.flight.geometry.Axes;
import pdgs.time.GpsTime;

/**
 * One receiver's lags without their jitter: at each reading, a straight line through as many of its
 * neighbours as lie on one. So a step or a change of rate is not smeared. Packets that are late, up
 * to five in a row, are left out.
 */
final class LagCurve {
  /** A lag, and a bound on its error, in seconds. */
  record Lag(double seconds, double error) {}

  /** How far from a reading its neighbours are taken, in time and in number. */
  private static final long REACH = 120 * GpsTime.SECOND;

  private static final int MOST = 64;
  private static final int LONGEST_SPIKE = 5;
  private static final double SPIKE = 6;

  /** No clock gains or loses more than this share of the time, but by a step. */
  static final double FASTEST_DRIFT = 1e-3;

  /**
   * Readings lie on a line if they scatter about it by no more than this many times their jitter.
   */
  private static final double STRAIGHT = 1.5;

  /** The median second difference of white noise, in standard deviations. */
  private static final double MEDIAN_KINK = 1.652;

  /** Coarse stamps can hide a jitter of this many seconds. */
  static final double LEAST_JITTER = 1e-4;

  private final List<ClockReading> readings;
  private final double[] jitters;

  /** They are in order of time. */
  LagCurve(List<ClockReading> all) {
    double[] each =
        IntStream.range(0, all.size()).mapToDouble(i -> jitter(around(all, i, MOST))).toArray();
    int[] kept =
        IntStream.range(0, all.size())
            .filter(i -> isBorneOut(all.get(i), around(all, i, LONGEST_SPIKE), each[i]))
            .toArray();
    readings = Arrays.stream(kept).mapToObj(all::get).toList();
    jitters = Arrays.stream(kept).mapToDouble(i -> each[i]).toArray();
  }

  /** Whether most of the readings around one, itself included, are near it. */
  private static boolean isBorneOut(ClockReading one, List<ClockReading> near, double jitter) {
    return 2
            * near.stream()
                .filter(
                    other ->
                        Math.abs(other.lag() - one.lag())
                            <= SPIKE * jitter
                                + FASTEST_DRIFT * Math.abs(other.time() - one.time()) / 1e9)
                .count()
        > near.size();
  }

  List<ClockReading> readings() {
    return readings;
  }

  private static List<ClockReading> around(List<ClockReading> all, int middle, int count) {
    long time = all.get(middle).time();
    int from = Math.max(0, middle - count);
    int to = Math.min(all.size() - 1, middle + count);
    while (all.get(from).time() < time - REACH) {
      from++;
    }
    while (all.get(to).time() > time + REACH) {
      to--;
    }
    return all.subList(from, to + 1);
  }

  static double median(DoubleStream values) {
    return Axes.median(values.toArray());
  }

  /** The standard deviation from one reading to the next; NaN if they are too few to tell. */
  static double jitter(List<ClockReading> some) {
    return some.size() < 5
        ? Double.NaN
        : Math.max(
            LEAST_JITTER,
            median(
                    IntStream.range(2, some.size())
                        .mapToDouble(
                            i ->
                                Math.abs(
                                    some.get(i).lag()
                                        - 2 * some.get(i - 1).lag()
                                        + some.get(i - 2).lag())))
                / MEDIAN_KINK);
  }

  Lag at(int reading) {
    double jitter = jitters[reading];
    for (int count = MOST; count > 1; count /= 4) {
      List<ClockReading> near = around(readings, reading, count);
      SimpleRegression line = new SimpleRegression();
      near.forEach(
          each -> line.addData((each.time() - readings.get(reading).time()) / 1e9, each.lag()));
      double scatter = Math.sqrt(line.getMeanSquareError());
      if (near.size() > 4 && scatter <= STRAIGHT * jitter) {
        double noise = Math.max(line.getInterceptStdErr(), jitter / Math.sqrt(near.size()));
        return new Lag(
            line.getIntercept(),
            2 * (noise + Math.max(beyond(scatter, jitter), kink(line, reading))));
      }
    }
    return new Lag(readings.get(reading).lag(), 2 * STRAIGHT * jitter);
  }

  /**
   * How far the readings just before or after one lie off its line, on average. A step smaller than
   * the jitter shows only so.
   */
  private double kink(SimpleRegression line, int reading) {
    long time = readings.get(reading).time();
    double[] sums = new double[2];
    for (ClockReading each : around(readings, reading, MOST / 4)) {
      sums[each.time() < time ? 0 : 1] += each.lag() - line.predict((each.time() - time) / 1e9);
    }
    return Math.max(Math.abs(sums[0]), Math.abs(sums[1])) / (MOST / 4.0);
  }

  /** The part of a scatter that jitter does not explain. */
  static double beyond(double scatter, double jitter) {
    return Math.sqrt(Math.max(0, scatter * scatter - jitter * jitter));
  }
}
