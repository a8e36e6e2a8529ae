package pdgs.flight.attitude;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Quaternions;
import pdgs.flight.screening.Screen;
import pdgs.mission.AttitudeLimits;

/** The body as one tracker sees it on one clock, from its sound samples. */
final class TrackerAttitude {
  /** A step of a second is always spanned, with room for the jitter of stamps. */
  private static final long LEAST_GAP = 1_050_000_000;

  /** What it sees at some times. */
  static final class Answers {
    final Quaternions bodies;

    /** The sample at or before each. */
    final int[] samples;

    /** What interpolation, the clock and aberration may add to each one's noise, in radians. */
    final double[] doubts;

    Answers(int capacity) {
      bodies = new Quaternions(capacity);
      samples = new int[capacity];
      doubts = new double[capacity];
    }
  }

  private final Turns turns;
  private final CorrectedSamples all;
  private final Screen screen;
  private final IntFunction<Vector3D> noise;
  private final AttitudeLimits limits;
  private final int[] samples;
  private final long[] times;
  private int span;

  // The last span whose bow was asked for.
  private int bowed = -1;
  private double bow;

  /** The samples are in order, and of distinct times. */
  TrackerAttitude(
      Turns turns,
      Screen screen,
      IntFunction<Vector3D> noise,
      AttitudeLimits limits,
      int[] samples) {
    this.turns = turns;
    this.screen = screen;
    this.noise = noise;
    this.limits = limits;
    this.samples = samples;
    all = turns.samples;
    times = new long[samples.length];
    Arrays.setAll(times, i -> all.time(samples[i]));
  }

  long earliest() {
    return times[0];
  }

  long latest() {
    return times[times.length - 1];
  }

  /** How many samples from one time up to another are too far from both their neighbours. */
  long unspanned(long from, long until) {
    long count = 0;
    for (int i = 0; i < times.length; i++) {
      count += times[i] >= from && times[i] < until && !isShort(i) && !isShort(i - 1) ? 1 : 0;
    }
    return count;
  }

  private boolean isShort(int step) {
    if (step < 0 || step + 1 == times.length) {
      return false;
    }
    long length = times[step + 1] - times[step];
    Long most = limits.maxGapNs();
    return most != null
        ? length <= most
        : length <= LEAST_GAP || length <= turns.longestStep(samples[step]);
  }

  /**
   * Turns steadily between the samples that enclose each time, if they are near and have no jump
   * between them.
   */
  void at(long[] wanted, int count, Answers into) {
    for (int i = 0; i < count; i++) {
      long time = wanted[i];
      if (moveTo(time) && (time == times[span] || spans())) {
        put(time, i, into);
      } else {
        into.bodies.clear(i);
      }
    }
  }

  private boolean spans() {
    return isShort(span) && screen.joins(samples[span], samples[span + 1]);
  }

  private void put(long time, int i, Answers into) {
    int from = samples[span];
    into.samples[i] = from;
    if (time == times[span]) {
      into.bodies.set(i, all.body(from));
      into.doubts[i] = all.aberration(from) + lateness(from);
      return;
    }
    int to = samples[span + 1];
    double share = (double) (time - times[span]) / (double) (times[span + 1] - times[span]);
    if (all.trackNumber(from) == all.trackNumber(to)) {
      into.bodies.set(i, turns.at(time, from, to).times(all.track(from).fromBody));
    } else {
      into.bodies.set(i, all.body(from).towards(all.body(to), share));
    }
    if (bowed != span) {
      bow =
          turns.bow(
              span > 0 ? samples[span - 1] : -1,
              from,
              to,
              span + 2 < samples.length ? samples[span + 2] : -1,
              noise.apply(from),
              limits.maxAcceleration());
      bowed = span;
    }
    into.doubts[i] =
        share * (1 - share) * bow
            + Math.max(all.aberration(from), all.aberration(to))
            + lateness(from);
  }

  /**
   * What the spacecraft turns in the error of a sample's time, by the next step or else the last.
   */
  private double lateness(int sample) {
    double seconds = all.clockError(sample);
    if (!(seconds > 0)) {
      return 0;
    }
    int step = isShort(span) ? span : span - 1;
    return seconds
        * (isShort(step)
            ? turns.between(samples[step], samples[step + 1]).getNorm()
                / turns.seconds(samples[step], samples[step + 1])
            : limits.maxRate());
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
