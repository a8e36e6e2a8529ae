package pdgs.flight.dynamics;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.Quaternion;
import pdgs.time.GpsTime;

/**
 * The pull of the Sun and the Moon, and of the tides that they raise in the solid Earth. Their
 * places come from the Astronomical Almanac's short series, good to a third of a degree, which is
 * 1% of a pull that is itself a ten-millionth of the Earth's.
 */
final class SunAndMoon {
  private static final double SUN_MU = 1.32712440018e20;
  private static final double MOON_MU = 4.9028e12;
  private static final double ASTRONOMICAL_UNIT = 1.495978707e11;
  private static final double OBLIQUITY = Math.toRadians(23.437);
  private static final double LOVE_NUMBER = 0.3;

  /** 2000-01-01T12:00 in days of GPS time. The 18 s to UT1 do not matter here. */
  private static final double J2000 = 7300.5;

  private SunAndMoon() {}

  /** The acceleration relative to the Earth's, in Earth-fixed axes. */
  static Vector3D acceleration(long gpsNs, Vector3D position) {
    double days = (double) gpsNs / GpsTime.DAY - J2000;
    return pull(SUN_MU, sun(days), position).add(pull(MOON_MU, moon(days), position));
  }

  private static Vector3D pull(double mu, Vector3D body, Vector3D position) {
    Vector3D apart = body.subtract(position);
    double strength = mu / Math.pow(body.getNorm(), 3);
    double radius = position.getNorm();
    double cosine = position.dotProduct(body) / (radius * body.getNorm());
    double tide =
        1.5 * LOVE_NUMBER * strength * radius * Math.pow(Geodetic.EQUATORIAL_RADIUS / radius, 5);
    return new Vector3D(
        mu / Math.pow(apart.getNorm(), 3),
        apart,
        2 * tide * cosine / body.getNorm() - strength,
        body,
        tide * (1 - 5 * cosine * cosine) / radius,
        position);
  }

  private static Vector3D sun(double days) {
    double anomaly = 357.528 + 0.9856003 * days;
    return earthFixed(
        days,
        280.460 + 0.9856474 * days + 1.915 * sin(anomaly),
        0,
        ASTRONOMICAL_UNIT * (1 - 0.01671 * sin(anomaly + 90)));
  }

  private static Vector3D moon(double days) {
    double t = days / 36_525;
    double anomaly = 135.0 + 477_198.87 * t;
    double evection = 259.3 - 413_335.36 * t;
    double variation = 235.7 + 890_534.22 * t;
    double longitude =
        218.32
            + 481_267.881 * t
            + 6.29 * sin(anomaly)
            - 1.27 * sin(evection)
            + 0.66 * sin(variation)
            + 0.21 * sin(2 * anomaly)
            - 0.19 * sin(357.5 + 35_999.05 * t);
    double latitude =
        5.13 * sin(93.3 + 483_202.02 * t)
            + 0.28 * sin(228.2 + 960_400.89 * t)
            - 0.28 * sin(318.3 + 6_003.15 * t);
    double parallax =
        0.9508
            + 0.0518 * sin(anomaly + 90)
            + 0.0095 * sin(evection + 90)
            + 0.0078 * sin(variation + 90);
    return earthFixed(days, longitude, latitude, Geodetic.EQUATORIAL_RADIUS / sin(parallax));
  }

  /** From ecliptic coordinates of date, in degrees. */
  private static Vector3D earthFixed(
      double days, double longitude, double latitude, double distance) {
    return Quaternion.about(0, 0, -Math.toRadians((280.46 + 360.98564737 * days) % 360))
        .times(Quaternion.about(OBLIQUITY, 0, 0))
        .turn(new Vector3D(Math.toRadians(longitude), Math.toRadians(latitude)))
        .scalarMultiply(distance);
  }

  private static double sin(double degrees) {
    return Math.sin(Math.toRadians(degrees));
  }
}
