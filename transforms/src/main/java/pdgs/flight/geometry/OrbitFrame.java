package pdgs.flight.geometry;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The orbit frame: z to the nadir, and y against the inertial angular momentum. */
public final class OrbitFrame {
  /** Which way is down. */
  public enum Nadir {
    /** To the Earth's centre. */
    GEOCENTRIC,
    /** Along the ellipsoid's normal. */
    GEODETIC;

    /** A vector of any length that points the other way, from an Earth-fixed position. */
    public Vector3D up(Vector3D position) {
      if (this == GEOCENTRIC) {
        return position;
      }
      Geodetic point = Geodetic.of(position);
      return new Vector3D(Math.toRadians(point.longitude()), Math.toRadians(point.latitude()));
    }
  }

  private OrbitFrame() {}

  /** The rotation that turns orbit-frame vectors into the frame of an inertial state. */
  public static Quaternion of(State inertial) {
    return of(inertial.position(), inertial.velocity());
  }

  /** The same, where {@code r} is any vector that points up. */
  public static Quaternion of(Vector3D r, Vector3D velocity) {
    Vector3D h = cross(r, velocity);
    Vector3D z = r.scalarMultiply(-1 / r.getNorm());
    Vector3D y = h.scalarMultiply(-1 / h.getNorm());
    return Quaternion.fromAxes(cross(y, z), y, z);
  }

  /**
   * The angle along the orbit from the ascending node, 0 to 2 pi, of an Earth-fixed state. It is
   * zero just where z is.
   */
  public static double angleFromNode(State fixed) {
    double speed = fixed.velocity().add(Gravity.spin(fixed.position())).getNorm();
    double angle =
        ArcTangent.of(
            fixed.position().getZ() / fixed.position().getNorm(), fixed.velocity().getZ() / speed);
    return angle < 0 ? angle + 2 * Math.PI : angle;
  }

  /** The library's cross product compensates rounding, at ten times the cost. */
  private static Vector3D cross(Vector3D a, Vector3D b) {
    return new Vector3D(
        a.getY() * b.getZ() - a.getZ() * b.getY(),
        a.getZ() * b.getX() - a.getX() * b.getZ(),
        a.getX() * b.getY() - a.getY() * b.getX());
  }
}
