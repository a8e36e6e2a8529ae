package pdgs.flight.attitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.clock.ComputerClock;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.Quaternion;
import pdgs.mission.AttitudeLimits;
import pdgs.mission.StarTracker;
import pdgs.mission.layout.Validity;
import pdgs.time.GpsTime;

/**
 * A spacecraft whose motion is known, and trackers that sample it at any rate. Times are seconds
 * from the start.
 */
final class Flight {
  static final long START = 1_424_822_400 * GpsTime.SECOND;
  private static final List<Quaternion> TO_BODY =
      List.of(
          Quaternion.about(2, 0.5, 0), Quaternion.about(2, -0.5, 0.3), Quaternion.about(-1, 1, 0));

  /** A turn that speeds up and slows down smoothly. */
  record Slew(double from, double seconds, Vector3D turn) {
    boolean holds(double second) {
      return second > from && second < from + seconds;
    }
  }

  /** What a tracker makes of its true attitude; null where it is blind. */
  interface Eye {
    Quaternion see(double second, Quaternion truth);
  }

  final List<Slew> slews = new ArrayList<>();
  final Map<Integer, List<StarTracker>> mountings = new TreeMap<>();
  private final LongStream.Builder rows = LongStream.builder();

  static List<StarTracker> mounted(Quaternion q) {
    return List.of(
        new StarTracker(
            List.of(q.x(), q.y(), q.z(), q.w()), StarTracker.USUAL_NOISE, Validity.ALWAYS));
  }

  static Quaternion about(Vector3D turn) {
    return Quaternion.about(turn.getX(), turn.getY(), turn.getZ());
  }

  static long time(double second) {
    return START + Math.round(second * 1e9);
  }

  Quaternion body(double second) {
    Quaternion q =
        Quaternion.about(0.3, 0.2, 1)
            .times(Quaternion.about(0, Math.toRadians(-0.065 * second), 0));
    for (Slew slew : slews) {
      q =
          q.times(
              about(
                  slew.turn.scalarMultiply(
                      (1
                              - Math.cos(
                                  Math.PI
                                      * Math.max(
                                          0, Math.min(1, (second - slew.from) / slew.seconds))))
                          / 2)));
    }
    return q;
  }

  /** Its noise is the usual times a factor. */
  void track(
      int unit,
      double period,
      double seconds,
      double noise,
      boolean hasRates,
      Random random,
      Eye eye) {
    Quaternion toBody = TO_BODY.get(unit - 1);
    mountings.put(unit, mounted(toBody));
    double phase = period * random.nextDouble();
    double sigma = noise * Track.ARCSECOND;
    for (int i = 0; i * period < seconds; i++) {
      double second = phase + i * period;
      Quaternion seen = eye.see(second, body(second).times(toBody));
      if (seen != null) {
        Vector3D rate =
            toBody
                .inverse()
                .turn(body(second - 0.005).inverse().times(body(second + 0.005)).rotationVector())
                .scalarMultiply(Math.toDegrees(100))
                .add(0.002, Axes.of(axis -> random.nextGaussian()));
        Arrays.stream(
                AttitudeSamples.toRow(
                    time(second),
                    0,
                    unit,
                    7,
                    seen.times(
                            about(
                                Axes.of(
                                    axis -> (axis == 2 ? 8 : 1) * sigma * random.nextGaussian())))
                        .canonical(),
                    (hasRates ? rate : Vector3D.NaN).toArray(),
                    AttitudeSamples.newRow()))
            .forEach(rows);
      }
    }
  }

  AttitudeSamples samples() {
    return new AttitudeSamples(rows.build().toArray());
  }

  Trackers screen(AttitudeSamples samples, AttitudeLimits limits) {
    return new Trackers(samples, mountings, limits, ComputerClock.IN_STEP, time -> Vector3D.NaN);
  }
}
