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
      return this == GEOCENTRIC ? position : Geodetic.of(position).up();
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

  /**
   * The seconds from one ascending node to the next, of an Earth-fixed state, to first order in J2.
   * In low orbit other forces change it by a few parts in 100,000.
   */
  public static double nodalPeriod(State fixed) {
    Vector3D r = fixed.position();
    Vector3D v = fixed.velocity().add(Gravity.spin(r));
    Vector3D h = cross(r, v);
    double radius = r.getNorm();
    double bulge = Gravity.J2 * Geodetic.EQUATORIAL_RADIUS * Geodetic.EQUATORIAL_RADIUS;
    double sine2 = 1 - h.getZ() * h.getZ() / h.getNormSq();
    // The energy is constant, and gives the mean axis once the bulge's mean potential is added.
    double energy =
        v.getNormSq() / (2 * Gravity.MU)
            - 1 / radius
            + bulge / Math.pow(radius, 3) * (1.5 * Math.pow(r.getZ() / radius, 2) - 0.5);
    double rough = -0.5 / energy;
    double parameter = h.getNormSq() / Gravity.MU;
    double axis = -0.5 / (energy + bulge / Math.pow(rough * parameter, 1.5) * (0.5 - 0.75 * sine2));
    double drift =
        0.75
            * bulge
            / (parameter * parameter)
            * (Math.sqrt(parameter / axis) * (2 - 3 * sine2) + 4 - 5 * sine2);
    return 2 * Math.PI * Math.sqrt(Math.pow(axis, 3) / Gravity.MU) / (1 + drift);
  }

  /** The library's cross product compensates rounding, at ten times the cost. */
  static Vector3D cross(Vector3D a, Vector3D b) {
    return new Vector3D(
        a.getY() * b.getZ() - a.getZ() * b.getY(),
        a.getZ() * b.getX() - a.getX() * b.getZ(),
        a.getX() * b.getY() - a.getY() * b.getX());
  }
}
