package pdgs.geometry;

import java.time.LocalDateTime;
import java.util.List;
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
 * Turns Earth-fixed vectors into GCRF, by the IERS 2010 conventions, with UT1 = UTC and no polar
 * motion.
 *
 * <p>Orekit gives precession and nutation on the hour, and between hours they are a straight line
 * to well under a millimetre. Not for use by several threads.
 */
public final class EarthRotation {
  private static final long NODE_NS = 3600 * GpsTime.SECOND;

  /** 2000-01-01T12:00, as a calendar's reading since the GPS epoch. */
  private static final long J2000 = GpsTime.reading(LocalDateTime.of(2000, 1, 1, 12, 0));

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

  private final Utc utc;
  private long node = Long.MIN_VALUE;
  private Quaternion before = Quaternion.IDENTITY;
  private Quaternion after = Quaternion.IDENTITY;

  public EarthRotation(Utc utc) {
    this.utc = utc;
  }

  public Quaternion toGcrf(long gpsNs) {
    long hour = Math.floorDiv(gpsNs, NODE_NS);
    if (hour != node) {
      before = hour == node + 1 ? after : pole(hour);
      after = pole(hour + 1);
      node = hour;
    }
    double s = (double) (gpsNs - hour * NODE_NS) / NODE_NS;
    Quaternion pole =
        new Quaternion(
            before.x() + s * (after.x() - before.x()),
            before.y() + s * (after.y() - before.y()),
            before.z() + s * (after.z() - before.z()),
            before.w() + s * (after.w() - before.w()));
    return pole.times(Quaternion.about(0, 0, rotationAngle(gpsNs)));
  }

  /** An Earth-fixed state in GCRF. */
  public State toGcrf(long gpsNs, State fixed) {
    Quaternion rotation = toGcrf(gpsNs);
    Vector3D p = fixed.position();
    return new State(
        rotation.turn(p),
        rotation.turn(fixed.velocity().add(Gravity.SPIN, new Vector3D(-p.getY(), p.getX(), 0))));
  }

  /**
   * The Earth rotation angle. Whole days are taken out in integers, which keeps a double's
   * precision.
   */
  private double rotationAngle(long gpsNs) {
    long ut1 = gpsNs - utc.offset(gpsNs) - J2000;
    double turns =
        0.7790572732640
            + 0.00273781191135448 * ((double) ut1 / GpsTime.DAY)
            + (double) Math.floorMod(ut1, GpsTime.DAY) / GpsTime.DAY;
    return 2 * Math.PI * (turns - Math.rint(turns));
  }

  /** From the intermediate frame to GCRF: equation 5.10 of the conventions. */
  private static Quaternion pole(long hour) {
    double[] xys =
        Series.POLE.value(Series.SCALES.getGpsEpoch().shiftedBy(new TimeOffset(hour * 3600, 0)));
    double x = xys[0];
    double y = xys[1];
    Quaternion tilt = new Quaternion(-y, x, 0, 1 + Math.sqrt(1 - x * x - y * y)).canonical();
    return tilt.times(Quaternion.about(0, 0, x * y / 2 - xys[2]));
  }
}
