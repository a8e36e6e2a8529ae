package pdgs.attitude;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.mission.StarTracker;
import pdgs.time.GpsTime;

/** Each tracker's noise about its axes: what the mission says, or what it shows if that is more. */
final class TrackerNoise {
  static final double ARCSECOND = Math.toRadians(1.0 / 3600);

  /** How far from a sample another can matter to its noise. */
  static final long MARGIN = 3 * 60 * GpsTime.SECOND;

  private static final long MINUTE = 60 * GpsTime.SECOND;

  /** A minute is judged by this many samples at most, and by no fewer than a few. */
  private static final int MOST = 40;

  private static final int FEWEST = 5;

  /** The median kink of white noise, in standard deviations. */
  private static final double MEDIAN_KINK = 0.826;

  /** A tracker that scatters by more than this does not see. */
  private static final double WORST = 300 * ARCSECOND;

  private record Minute(int unit, long number) {}

  private final Turns turns;
  private final Map<Integer, StarTracker> trackers;
  private final Map<Minute, Vector3D> shown = new HashMap<>();
  private final Vector3D[] noise;

  TrackerNoise(Turns turns, Map<Integer, StarTracker> trackers) {
    this.turns = turns;
    this.trackers = trackers;
    AttitudeSamples samples = turns.samples;
    Map<Minute, int[]> minutes = new HashMap<>();
    for (int i = 0; i < samples.size(); i++) {
      int last = turns.order.previous(i);
      if (last < 0 || minute(last) != minute(i)) {
        int minute = minute(i);
        minutes.put(
            new Minute(samples.unit(i), minute),
            IntStream.iterate(i, at -> at >= 0 && minute(at) == minute, turns.order::next)
                .toArray());
      }
    }
    minutes.forEach(this::measure);
    noise = new Vector3D[samples.size()];
    minutes.forEach(
        (minute, own) -> {
          Vector3D found = noiseIn(minute);
          for (int sample : own) {
            noise[sample] = found;
          }
        });
  }

  /** In radians. */
  Vector3D at(int sample) {
    return noise[sample];
  }

  private int minute(int sample) {
    return (int) Math.floorDiv(turns.samples.time(sample), MINUTE);
  }

  private void measure(Minute minute, int[] own) {
    int stride = 1 + own.length / MOST;
    List<Vector3D> kinks =
        IntStream.iterate(1, i -> i + 1 < own.length, i -> i + stride)
            .mapToObj(i -> turns.kink(own[i]))
            .filter(kink -> kink.getNormInf() > 0)
            .toList();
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
    List<Vector3D> near =
        LongStream.rangeClosed(minute.number - 1, minute.number + 1)
            .mapToObj(number -> shown.get(new Minute(minute.unit, number)))
            .filter(Objects::nonNull)
            .toList();
    return Axes.of(
        axis ->
            Math.max(
                declared.get(axis) * ARCSECOND,
                near.stream()
                    .mapToDouble(each -> Axes.get(each, axis))
                    .filter(each -> each < WORST)
                    .min()
                    .orElse(0)));
  }
}
