package pdgs.flight.geometry;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A point over the WGS84 ellipsoid, in degrees and metres. */
public record Geodetic(double latitude, double longitude, double height) {
  public static final double EQUATORIAL_RADIUS = 6_378_137;

  private static final double FLATTENING = 1 / 298.257223563;
  private static final double POLAR_RADIUS = EQUATORIAL_RADIUS * (1 - FLATTENING);
  private static final double E2 = FLATTENING * (2 - FLATTENING);

  /**
   * Converts an Earth-fixed position by two rounds of Bowring's method: good to a micrometre from
   * the ground to the Moon, poles included.
   */
  public static Geodetic of(Vector3D position) {
    double z = position.getZ();
    double p = Math.sqrt(position.getX() * position.getX() + position.getY() * position.getY());
    // A receiver's empty fix has no direction to start from, and is put under the equator.
    boolean isEmpty = p == 0 && z == 0;
    double up = z;
    double out = isEmpty ? 1 : p * (1 - E2);
    for (int round = 0; round < 2 && !isEmpty; round++) {
      double reducedUp = up * (1 - FLATTENING);
      double scale = 1 / Math.sqrt(reducedUp * reducedUp + out * out);
      double sin = reducedUp * scale;
      double cos = out * scale;
      up = z + E2 / (1 - E2) * POLAR_RADIUS * sin * sin * sin;
      out = p - E2 * EQUATORIAL_RADIUS * cos * cos * cos;
    }
    double scale = 1 / Math.sqrt(up * up + out * out);
    double sin = up * scale;
    double height = p * out * scale + z * sin - EQUATORIAL_RADIUS * Math.sqrt(1 - E2 * sin * sin);
    return new Geodetic(
        Math.toDegrees(ArcTangent.of(up, out)),
        Math.toDegrees(ArcTangent.of(position.getY(), position.getX())),
        height);
  }

  /** The Earth-fixed position. */
  public Vector3D position() {
    Vector3D up = up();
    double across = EQUATORIAL_RADIUS / Math.sqrt(1 - E2 * up.getZ() * up.getZ());
    return new Vector3D(
        (across + height) * up.getX(),
        (across + height) * up.getY(),
        (across * (1 - E2) + height) * up.getZ());
  }

  /** The ellipsoid's normal. */
  public Vector3D up() {
    return new Vector3D(Math.toRadians(longitude), Math.toRadians(latitude));
  }

  /**
   * How far along a unit vector from an Earth-fixed position the ellipsoid is; NaN if the ray
   * misses it.
   */
  public static double rangeToSurface(Vector3D position, Vector3D direction) {
    return range(position, direction, EQUATORIAL_RADIUS, stretch(0));
  }

  /** The squared ratio of the axes, once both are longer by a height. */
  static double stretch(double height) {
    double ratio = (EQUATORIAL_RADIUS + height) / (POLAR_RADIUS + height);
    return ratio * ratio;
  }

  static double range(Vector3D p, Vector3D d, double radius, double stretch) {
    double a = d.getX() * d.getX() + d.getY() * d.getY() + stretch * d.getZ() * d.getZ();
    double b = p.getX() * d.getX() + p.getY() * d.getY() + stretch * p.getZ() * d.getZ();
    double c =
        p.getX() * p.getX() + p.getY() * p.getY() + stretch * p.getZ() * p.getZ() - radius * radius;
    double range = c / (Math.sqrt(b * b - a * c) - b);
    return range >= 0 && c >= 0 ? range : Double.NaN;
  }
}
