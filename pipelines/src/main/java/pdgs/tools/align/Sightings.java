package pdgs.tools.align;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.Aberration;
import pdgs.flight.geometry.EarthRotation;
import pdgs.flight.geometry.OrbitFrame;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.State;
import pdgs.time.GpsTime;

/**
 * What the trackers saw, once a second: each against the orbit frame, and each pair against each
 * other.
 */
final class Sightings {
  /** Two samples are interpolated if they are this close, and turn this little, in radians. */
  private static final long LONGEST_STEP = 25 * GpsTime.SECOND;

  private static final double LARGEST_TURN = Math.toRadians(2);
  private static final double FASTEST = Math.toRadians(0.2);

  /** Tracker vectors into the orbit frame's, by unit. */
  final SortedMap<Integer, MeanRotation> inOrbitFrame = new TreeMap<>();

  /** The second unit's vectors into the first's. */
  final Map<List<Integer>, MeanRotation> pairs = new HashMap<>();

  final SortedSet<Integer> units = new TreeSet<>();
  long first = Long.MAX_VALUE;
  long last = Long.MIN_VALUE;

  private record Sample(long time, Quaternion q) {}

  private final Map<Integer, Sample> latest = new HashMap<>();
  private final EarthRotation earth;
  private final OrbitFrame.Nadir nadir;

  Sightings(EarthRotation earth, OrbitFrame.Nadir nadir) {
    this.earth = earth;
    this.nadir = nadir;
  }

  /** Whether a sample is the first of its tracker's second. Times come in order. */
  boolean wants(int unit, long time) {
    Sample own = latest.get(unit);
    return own == null || time / GpsTime.SECOND > own.time / GpsTime.SECOND;
  }

  /** Takes a sample at its true time, with the Earth-fixed state there if that is known. */
  void add(int unit, long time, Quaternion seen, boolean isAberrated, @Nullable State fixed) {
    Vector3D velocity = fixed == null ? Vector3D.ZERO : earth.toGcrf(time, fixed).velocity();
    Quaternion q =
        isAberrated
            ? Aberration.corrected(seen, velocity.add(Aberration.earthVelocity(time)))
            : seen;
    if (fixed != null) {
      Quaternion frame =
          OrbitFrame.of(earth.toGcrf(time).turn(nadir.up(fixed.position())), velocity);
      inOrbitFrame
          .computeIfAbsent(unit, any -> new MeanRotation())
          .add(time, frame.inverse().times(q));
    }
    Sample before = latest.put(unit, new Sample(time, q));
    if (before != null && isSteady(before, time, q)) {
      latest.forEach(
          (other, sample) -> {
            if (other != unit && sample.time >= before.time && sample.time <= time) {
              Quaternion own =
                  before.q.towards(
                      q, (double) (sample.time - before.time) / (double) (time - before.time));
              Quaternion turn = own.inverse().times(sample.q);
              pairs
                  .computeIfAbsent(
                      List.of(Math.min(unit, other), Math.max(unit, other)),
                      any -> new MeanRotation())
                  .add(time, unit < other ? turn : turn.inverse());
            }
          });
    }
    units.add(unit);

    first = Math.min(first, time);
    last = Math.max(last, time);
  }

  /** A slew does not turn steadily between samples. */
  private static boolean isSteady(Sample before, long time, Quaternion q) {
    long step = time - before.time;
    return step <= LONGEST_STEP
        && before.q.inverse().times(q).rotationVector().getNorm()
            <= Math.min(LARGEST_TURN, FASTEST * Math.max(1, step / 1e9));
  }
}
