package pdgs.flight.geometry;

import java.time.LocalDateTime;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScales;
import org.orekit.time.TimeVectorFunction;
import org.orekit.utils.IERSConventions;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * Turns Earth-fixed vectors into GCRF, by the IERS 2010 conventions, without tidal terms or
 * celestial pole offsets.
 *
 * <p>The slow quantities, with Orekit's precession and nutation, are evaluated on the UTC hour;
 * between hours they are a straight line to under a millimetre. Not for use by several threads.
 */
public final class EarthRotation {
  private static final long HOUR = 3600 * GpsTime.SECOND;

  /** 2000-01-01T12:00, as a calendar's reading since the GPS epoch. */
  private static final long J2000 = GpsTime.reading(LocalDateTime.of(2000, 1, 1, 12, 0));

  /** How much more than a turn the Earth makes in a day. */
  private static final double EXTRA_TURN = 0.00273781191135448;

  /**
   * Orekit's series, whose tables take a moment to load. They run on TT, so leap seconds do not
   * enter.
   */
  private static final class Series {
    static final TimeScales SCALES =
        TimeScales.of(
            List.of(new OffsetModel(new DateComponents(1972, 1, 1), 10)),
            (conventions, scales) -> List.of());
    static final TimeVectorFunction POLE = IERSConventions.IERS_2010.getXYSpXY2Function(SCALES);
  }

  /**
   * From the intermediate frame to GCRF, the Earth's angle, and from Earth-fixed to the frame that
   * turns by it.
   */
  private record Node(long time, Quaternion pole, double angle, Quaternion wobble) {}

  private final Utc utc;
  private final EarthOrientation orientation;
  private Node before = new Node(0, Quaternion.IDENTITY, 0, Quaternion.IDENTITY);
  private Node after = before;

  public EarthRotation(Utc utc, EarthOrientation orientation) {
    this.utc = utc;
    this.orientation = orientation;
  }

  public Quaternion toGcrf(long gpsNs) {
    if (gpsNs < before.time || gpsNs >= after.time) {
      moveTo(gpsNs);
    }
    double s = (double) (gpsNs - before.time) / (double) (after.time - before.time);
    double half = (before.angle + s * (after.angle - before.angle)) / 2;
    return between(before.pole, after.pole, s)
        .times(new Quaternion(0, 0, Math.sin(half), Math.cos(half)))
        .times(between(before.wobble, after.wobble, s));
  }

  private void moveTo(long gpsNs) {
    int day = utc.day(gpsNs);
    long hour = Math.min(23, (gpsNs - utc.startOf(day)) / HOUR);
    before = node(day, hour * HOUR);
    after = node(day, hour == 23 ? utc.startOf(day + 1L) - utc.startOf(day) : (hour + 1) * HOUR);
  }

  /** An Earth-fixed state in GCRF. */
  public State toGcrf(long gpsNs, State fixed) {
    Quaternion rotation = toGcrf(gpsNs);
    return new State(
        rotation.turn(fixed.position()),
        rotation.turn(fixed.velocity().add(spin(fixed.position()))));
  }

  /** The same for the first {@code count} of some states, with the rotation that each took. */
  public void toGcrf(
      long[] times, int count, States fixed, States inertial, Quaternions rotations) {
    for (int i = 0; i < count; i++) {
      if (fixed.has(i)) {
        Quaternion rotation = toGcrf(times[i]);
        Vector3D position = fixed.positions().get(i);
        rotations.set(i, rotation);
        inertial.positions().set(i, rotation.turn(position));
        inertial.velocities().set(i, rotation.turn(fixed.velocities().get(i).add(spin(position))));
      } else {
        rotations.clear(i);
        inertial.clear(i);
      }
    }
  }

  /** The velocity that the Earth's turning gives a point, at the time that was last asked for. */
  private Vector3D spin(Vector3D p) {
    // The axis is the Earth-fixed z, tilted by the wobble's small angles.
    double x = -2 * before.wobble.y();
    double y = 2 * before.wobble.x();
    return new Vector3D(
            y * p.getZ() - p.getY(), p.getX() - x * p.getZ(), x * p.getY() - y * p.getX())
        .scalarMultiply(Gravity.SPIN);
  }

  private static Quaternion between(Quaternion a, Quaternion b, double s) {
    return new Quaternion(
        a.x() + s * (b.x() - a.x()),
        a.y() + s * (b.y() - a.y()),
        a.z() + s * (b.z() - a.z()),
        a.w() + s * (b.w() - a.w()));
  }

  private Node node(int day, long ofDay) {
    long time = utc.startOf(day) + ofDay;
    EarthOrientation.Values eop = orientation.at(day, (double) ofDay / GpsTime.DAY);
    // Whole days are taken out of the rotation angle first, which keeps a double's precision.
    double midnight = (double) ((day - GpsTime.EPOCH_DAY) * GpsTime.DAY - J2000) / GpsTime.DAY;
    double atMidnight = 0.7790572732640 + 0.5 + EXTRA_TURN * midnight;
    double turns =
        atMidnight - Math.rint(atMidnight) + (1 + EXTRA_TURN) * (ofDay / 1e9 + eop.ut1()) / 86_400;
    double[] xys =
        Series.POLE.value(
            Series.SCALES.getGpsEpoch().shiftedBy(new TimeOffset(time, TimeUnit.NANOSECONDS)));
    double x = xys[0];
    double y = xys[1];
    Quaternion pole =
        new Quaternion(-y, x, 0, 1 + Math.sqrt(1 - x * x - y * y))
            .canonical()
            .times(Quaternion.about(0, 0, x * y / 2 - xys[2]));
    return new Node(time, pole, 2 * Math.PI * turns, Quaternion.about(-eop.y(), -eop.x(), 0));
  }

  /** Loads the series now, rather than on first use. */
  public static void load() {
    new EarthRotation(Utc.BUILT_IN, EarthOrientation.NONE).toGcrf(0);
  }
}
