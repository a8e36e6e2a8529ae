package pdgs.flight.clock;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import pdgs.time.GpsTime;

/**
 * How long one receiver takes to make a packet, learnt from the nearest times when the clock was in
 * step.
 */
final class ReceiverDelay {
  /** How far away those may be. */
  static final long REACH = 3900 * GpsTime.SECOND;

  /** On each side, this many readings are taken from this long a time, and no fewer than a few. */
  private static final int MOST = 300;

  static final long SPAN = 600 * GpsTime.SECOND;
  private static final int FEWEST = 10;

  /** A packet is late if it is this many median deviations from the rest. */
  private static final double LATE = 9;

  private final List<ClockReading> inStep;
  private final long[] times;
  private final Map<List<Integer>, Optional<LagCurve.Lag>> learnt = new HashMap<>();

  /** The readings are in order of time. They need not be sound, as the odd ones are left out. */
  ReceiverDelay(List<ClockReading> readings, ClockReports reports) {
    // After a step back, a stamp can fall among the earlier reports.
    inStep =
        readings.stream()
            .filter(each -> reports.vouch(each.stamp()) && reports.vouch(each.time()))
            .toList();
    times = inStep.stream().mapToLong(ClockReading::time).toArray();
  }

  /** Where the two sides differ, the bound takes in both. */
  Optional<LagCurve.Lag> at(long time) {
    int found = Arrays.binarySearch(times, time);
    int next = found >= 0 ? found : -found - 1;
    return Stream.concat(side(time, next - 1, -1).stream(), side(time, next, 1).stream())
        .reduce(
            (one, other) ->
                new LagCurve.Lag(
                    (one.seconds() + other.seconds()) / 2,
                    Math.abs(one.seconds() - other.seconds()) / 2
                        + Math.max(one.error(), other.error())));
  }

  private Optional<LagCurve.Lag> side(long time, int edge, int direction) {
    if (edge < 0 || edge == times.length || Math.abs(times[edge] - time) > REACH) {
      return Optional.empty();
    }
    return learnt.computeIfAbsent(
        List.of(edge, direction),
        any ->
            learn(
                IntStream.iterate(
                        edge,
                        at ->
                            at >= 0
                                && at < times.length
                                && Math.abs(times[at] - times[edge]) <= SPAN,
                        at -> at + direction)
                    .limit(MOST)
                    .mapToObj(inStep::get)
                    .toList()));
  }

  private static Optional<LagCurve.Lag> learn(List<ClockReading> some) {
    if (some.size() < FEWEST) {
      return Optional.empty();
    }
    double middle = LagCurve.median(some.stream().mapToDouble(ClockReading::lag));
    double limit =
        LATE
            * Math.max(
                LagCurve.LEAST_JITTER,
                LagCurve.median(some.stream().mapToDouble(each -> Math.abs(each.lag() - middle))));
    double[] lags =
        some.stream()
            .mapToDouble(ClockReading::lag)
            .filter(lag -> Math.abs(lag - middle) <= limit)
            .toArray();
    double scatter = Math.sqrt(StatUtils.variance(lags));
    // A delay that wanders will go on doing so, and would pass for the clock.
    return Optional.of(
        new LagCurve.Lag(
            StatUtils.mean(lags),
            2
                * (scatter / Math.sqrt(lags.length)
                    + LagCurve.beyond(scatter, LagCurve.jitter(some)))));
  }
}
