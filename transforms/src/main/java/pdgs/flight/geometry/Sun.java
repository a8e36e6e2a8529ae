package pdgs.flight.geometry;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import net.e175.klaus.solarpositioning.SPA;
import net.e175.klaus.solarpositioning.SolarPosition;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * The Sun's apparent place in Earth-fixed axes, with no refraction. NREL's Solar Position
 * Algorithm, good to 0.0003 degree, gives it on each minute; between minutes it moves in a straight
 * line. Not for use by several threads.
 */
public final class Sun {
  private static final long MINUTE = 60 * GpsTime.SECOND;

  /** The distance matters only to the parallax of 9 arcseconds, so the mean will do. */
  private static final double DISTANCE = 1.495978707e11;

  /** TT less UT1, in seconds. Twenty more would move the Sun by under an arcsecond. */
  private static final double DELTA_T = 69;

  private final Utc utc;
  private final EarthOrientation orientation;
  private long start = GpsTime.NONE;
  private Vector3D before = Vector3D.NaN;
  private Vector3D after = Vector3D.NaN;

  public Sun(Utc utc, EarthOrientation orientation) {
    this.utc = utc;
    this.orientation = orientation;
  }

  /** From the Earth's centre, in metres. */
  public Vector3D at(long gpsNs) {
    if (gpsNs < start || gpsNs >= start + MINUTE) {
      moveTo(gpsNs);
    }
    return Gravity.plus(before, (double) (gpsNs - start) / MINUTE, after.subtract(before));
  }

  private void moveTo(long gpsNs) {
    int day = utc.day(gpsNs);
    long ofDay = (gpsNs - utc.startOf(day)) / MINUTE * MINUTE;
    start = utc.startOf(day) + ofDay;
    // Both nodes count from one midnight, so that a leap second does not come between them.
    Instant ut1 =
        Instant.EPOCH
            .plus(Duration.ofDays(day))
            .plusNanos(
                ofDay + Math.round(1e9 * orientation.ut1(day, (double) ofDay / GpsTime.DAY)));
    before = node(ut1);
    after = node(ut1.plusNanos(MINUTE));
  }

  /** The algorithm wants an observer. At latitude and longitude 0, up is x, east y and north z. */
  private static Vector3D node(Instant ut1) {
    SolarPosition seen = SPA.calculateSolarPosition(ut1.atZone(ZoneOffset.UTC), 0, 0, 0, DELTA_T);
    double zenith = Math.toRadians(seen.zenithAngle());
    double azimuth = Math.toRadians(seen.azimuth());
    return new Vector3D(
        Geodetic.EQUATORIAL_RADIUS + DISTANCE * Math.cos(zenith),
        DISTANCE * Math.sin(zenith) * Math.sin(azimuth),
        DISTANCE * Math.sin(zenith) * Math.cos(azimuth));
  }

  /** In degrees, on the ground at a place. */
  public double zenith(long gpsNs, Geodetic place) {
    Geodetic ground = new Geodetic(place.latitude(), place.longitude(), 0);
    return Math.toDegrees(Vector3D.angle(ground.up(), at(gpsNs).subtract(ground.position())));
  }

  /** The hour that a sundial shows at a longitude, from 0 to 24. */
  public double localTime(long gpsNs, double longitude) {
    return (36 + (longitude - Math.toDegrees(at(gpsNs).getAlpha())) / 15) % 24;
  }

  /**
   * The Sun's height over an Earth-fixed state's orbital plane in degrees, positive on the side of
   * the angular momentum.
   */
  public double beta(long gpsNs, State fixed) {
    Vector3D momentum =
        OrbitFrame.cross(fixed.position(), fixed.velocity().add(Gravity.spin(fixed.position())));
    return 90 - Math.toDegrees(Vector3D.angle(momentum, at(gpsNs)));
  }

  /** Whether the Sun's centre is clear of the ellipsoid, seen from an Earth-fixed position. */
  public boolean shinesOn(long gpsNs, Vector3D position) {
    return Double.isNaN(
        Geodetic.rangeToSurface(position, at(gpsNs).subtract(position).normalize()));
  }
}
