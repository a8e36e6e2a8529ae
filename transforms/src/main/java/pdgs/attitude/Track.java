package pdgs.attitude;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pdgs.geometry.Quaternion;
import pdgs.mission.StarTracker;
import pdgs.screening.Screen;

/** One tracker's attitude through a window, without its outliers. */
final class Track {
  /** A second, and room for the jitter of stamps at 1 Hz. */
  private static final long MAX_SPAN = 1_050_000_000;

  private final Turns turns;
  private final Screen screen;
  private final StarTracker tracker;
  private final int[] samples;
  private final long[] times;

  private int span;

  /** Of samples with one time, the first is taken. */
  Track(Turns turns, Screen screen, int unit, StarTracker tracker) {
    this.turns = turns;
    this.screen = screen;
    this.tracker = tracker;
    AttitudeSamples all = turns.samples;
    int[] own = new int[all.size()];
    int size = 0;
    for (int i = 0; i < all.size(); i++) {
      if (all.unit(i) == unit
          && screen.reason(i) == null
          && (size == 0 || all.time(own[size - 1]) != all.time(i))) {
        own[size++] = i;
      }
    }
    samples = Arrays.copyOf(own, size);
    times = Arrays.stream(samples).mapToLong(all::time).toArray();
  }

  StarTracker tracker() {
    return tracker;
  }

  long[] times() {
    return times;
  }

  /**
   * The tracker's attitude, turning steadily between the samples that enclose a time within a
   * second and have no jump between them; or null.
   */
  @Nullable Quaternion at(long time) {
    if (span + 1 >= times.length || time < times[span] || time >= times[span + 1]) {
      boolean next = span + 2 < times.length && time >= times[span + 1] && time < times[span + 2];
      int found = next ? span + 1 : Arrays.binarySearch(times, time);
      if (found == -1) {
        return null;
      }
      span = found >= 0 ? found : -found - 2;
    }
    if (time == times[span]) {
      return turns.samples.quaternion(samples[span]);
    }
    if (span + 1 == times.length
        || times[span + 1] - times[span] > MAX_SPAN
        || !screen.joins(samples[span], samples[span + 1])) {
      return null;
    }
    return turns.at(time, samples[span], samples[span + 1]);
  }
}
