package pdgs.flight.screening;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run of one unit's samples, each following from the last. */
final class Arc {
  final int unit;

  /** Whether they move away from their own velocities or rates, or are on an {@link Excursion}. */
  final boolean drifts;

  private final Series series;
  private final int[] samples;
  private final long lastTime;

  Arc(Series series, int[] samples, boolean drifts) {
    this.series = series;
    this.samples = samples;
    this.drifts = drifts;
    unit = series.unit(samples[0]);
    lastTime = series.time(samples[samples.length - 1]);
  }

  int[] samples() {
    return samples;
  }

  long lastTime() {
    return lastTime;
  }

  /** Its portion from one time up to another, or null if it has no sample there. */
  @Nullable Portion within(long from, long until) {
    if (series.time(samples[0]) >= until || lastTime() < from) {
      return null;
    }
    int first = countBefore(from);
    int end = countBefore(until);
    return first == end ? null : new Portion(samples[first], samples[end - 1], end - first);
  }

  IntStream samples(long from, long until) {
    return Arrays.stream(samples, countBefore(from), countBefore(Math.max(from, until)));
  }

  private int countBefore(long time) {
    int low = 0;
    for (int high = samples.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (series.time(samples[middle]) < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
