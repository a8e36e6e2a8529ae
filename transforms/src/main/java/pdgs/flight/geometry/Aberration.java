package pdgs.flight.geometry;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.time.GpsTime;

/**
 * The displacement of the stars that a tracker's motion about the solar system's barycentre causes.
 */
public final class Aberration {
  public static final double LIGHT_SPEED = 299_792_458;

  /** 2000-01-01T12:00 in days of GPS time. */
  private static final double J2000 = 7300.5;

  private static final double ECCENTRICITY = 0.016_709;
  private static final double PERIGEE = Math.toRadians(282.94);
  private static final double OBLIQUITY = Math.toRadians(23.439);

  /** The mean motion, times the semi-major axis, over the root of 1 - e², in m/s. */
  private static final double SPEED = 29_789;

  private Aberration() {}

  /**
   * The Earth's velocity in J2000, on its mean ellipse. The Moon and the planets add 40 m/s, or
   * 0.03 arcsecond.
   */
  public static Vector3D earthVelocity(long gpsNs) {
    double anomaly =
        Math.toRadians(357.529 + 0.985_600_28 * ((double) gpsNs / GpsTime.DAY - J2000));
    double sun =
        PERIGEE
            + anomaly
            + ECCENTRICITY * (2 * Math.sin(anomaly) + 1.25 * ECCENTRICITY * Math.sin(2 * anomaly));
    double across = -SPEED * (Math.cos(sun) + ECCENTRICITY * Math.cos(PERIGEE));
    return new Vector3D(
        SPEED * (Math.sin(sun) + ECCENTRICITY * Math.sin(PERIGEE)),
        across * Math.cos(OBLIQUITY),
        across * Math.sin(OBLIQUITY));
  }

  /**
   * A tracker's true attitude. Left to itself it believes its boresight, z, to be at z - v/c.
   *
   * @param velocity barycentric, in J2000
   */
  public static Quaternion corrected(Quaternion seen, Vector3D velocity) {
    Vector3D own = seen.inverse().turn(velocity);
    return seen.times(Quaternion.about(-own.getY() / LIGHT_SPEED, own.getX() / LIGHT_SPEED, 0));
  }
}
