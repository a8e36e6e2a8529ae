package pdgs.flight.attitude;

import java.util.Arrays;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.Quaternions;
import pdgs.flight.screening.Screen;
import pdgs.mission.StarTracker;

/** One tracker's attitude through a window, without its outliers. */
final class TrackerAttitude {
  /** A second, and room for the jitter of stamps at 1 Hz. */
  private static final long MAX_SPAN = 1_050_000_000;

  private final Turns turns;
  private final Screen screen;
  private final StarTracker tracker;
  private final Quaternion fromBody;
  private final int[] samples;
  private final long[] times;

  private int span;

  /** Of samples with one time, the first is taken. */
  TrackerAttitude(Turns turns, Screen screen, int unit, StarTracker tracker) {
    this.turns = turns;
    this.screen = screen;
    this.tracker = tracker;
    fromBody = Quaternion.of(tracker.toBody()).inverse();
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
    times = new long[size];
    Arrays.setAll(times, i -> all.time(samples[i]));
  }

  StarTracker tracker() {
    return tracker;
  }

  long[] times() {
    return times;
  }

  /**
   * The body's attitude at some times, turning steadily between the samples that enclose each
   * within a second and have no jump between them.
   */
  void bodyAt(long[] wanted, int count, Quaternions into) {
    for (int i = 0; i < count; i++) {
      long time = wanted[i];
      if (!moveTo(time)) {
        into.clear(i);
      } else if (time == times[span]) {
        into.set(i, turns.samples.quaternion(samples[span]).times(fromBody));
      } else if (span + 1 < times.length
          && times[span + 1] - times[span] <= MAX_SPAN
          && screen.joins(samples[span], samples[span + 1])) {
        into.set(i, turns.at(time, samples[span], samples[span + 1]).times(fromBody));
      } else {
        into.clear(i);
      }
    }
  }

  /** Finds the last sample at or before a time, if there is one. */
  private boolean moveTo(long time) {
    if (span + 1 < times.length && time >= times[span] && time < times[span + 1]) {
      return true;
    }
    boolean next = span + 2 < times.length && time >= times[span + 1] && time < times[span + 2];
    int found = next ? span + 1 : Arrays.binarySearch(times, time);
    span = found >= 0 ? found : Math.max(0, -found - 2);
    return found != -1;
  }
}
