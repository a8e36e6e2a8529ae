package pdgs.flight.attitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Axes;
import pdgs.mission.StarTracker;
import pdgs.time.GpsTime;

/** Each tracker's noise about its axes: what the mission says, or what it shows if that is more. */
final class TrackerNoise {
  static final double ARCSECOND = Math.toRadians(1.0 / 3600);

  private static final long MINUTE = 60 * GpsTime.SECOND;

  /** How far from a sample another can matter to its noise. */
  static final long MARGIN = 3 * MINUTE;

  /** A minute is judged by this many samples at most, and by no fewer than a few. */
  private static final int MOST = 24;

  private static final int FEWEST = 5;

  /** The median kink of white noise, in standard deviations. */
  private static final double MEDIAN_KINK = 0.826;

  /** A tracker that scatters by more than this does not see. */
  private static final double WORST = 300 * ARCSECOND;

  private record Minute(int unit, long number) {}

  private final Turns turns;
  private final Map<Integer, StarTracker> trackers;
  private final Map<Minute, Vector3D> shown = new HashMap<>();

  /** The noise of each minute, and each sample's place among them. */
  private final Vector3D[] noise;

  private final int[] minuteOf;

  TrackerNoise(Turns turns, Map<Integer, StarTracker> trackers) {
    this.turns = turns;
    this.trackers = trackers;
    AttitudeSamples samples = turns.samples;
    minuteOf = new int[samples.size()];
    Arrays.fill(minuteOf, -1);
    List<Minute> minutes = new ArrayList<>();
    int[] own = new int[samples.size()];
    for (int first = 0; first < minuteOf.length; first++) {
      if (minuteOf[first] < 0) {
        Minute minute = new Minute(samples.unit(first), Math.floorDiv(samples.time(first), MINUTE));
        int size = 0;
        for (int at = first;
            at >= 0 && samples.time(at) < (minute.number + 1) * MINUTE;
            at = turns.order.next(at)) {
          minuteOf[at] = minutes.size();
          own[size++] = at;
        }
        minutes.add(minute);
        measure(minute, own, size);
      }
    }
    noise = minutes.stream().map(this::noiseIn).toArray(Vector3D[]::new);
  }

  /** In radians. */
  Vector3D at(int sample) {
    return noise[minuteOf[sample]];
  }

  private void measure(Minute minute, int[] own, int size) {
    List<Vector3D> kinks = new ArrayList<>();
    for (int i = 1; i + 1 < size; i += 1 + size / MOST) {
      Vector3D kink = turns.kink(own[i]);
      if (kink.getNormInf() > 0) {
        kinks.add(kink);
      }
    }
    if (kinks.size() >= FEWEST) {
      shown.put(
          minute,
          Axes.of(
              axis -> Axes.median(kinks, kink -> Math.abs(Axes.get(kink, axis))) / MEDIAN_KINK));
    }
  }

  /** The least of three minutes, so that a burst of noise does not excuse itself. */
  private Vector3D noiseIn(Minute minute) {
    StarTracker tracker = trackers.get(minute.unit);
    List<Double> declared = tracker == null ? StarTracker.USUAL_NOISE : tracker.noise();
    return Axes.of(
        axis -> {
          double least = WORST;
          for (long number = minute.number - 1; number <= minute.number + 1; number++) {
            Vector3D near = shown.get(new Minute(minute.unit, number));
            least = near == null ? least : Math.min(least, Axes.get(near, axis));
          }
          return Math.max(declared.get(axis) * ARCSECOND, least < WORST ? least : 0);
        });
  }
}
