package pdgs.flight.geometry;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A satellite's acceleration in the Earth-fixed frame: central and J2 gravity, Coriolis and
 * centrifugal.
 */
public final class Gravity {
  public static final double MU = 3.986004418e14;

  /** The Earth's rate of turning, in radians a second. */
  public static final double SPIN = 7.292115146706979e-5;

  static final double J2 = 1.08262668e-3;

  private Gravity() {}

  public static Vector3D acceleration(Vector3D position, Vector3D velocity) {
    // No satellite is below the ground, and a wild solution there must not give an infinity.
    double r2 = Math.max(position.getNormSq(), 3.6e13);
    double central = -MU / (r2 * Math.sqrt(r2));
    double oblate = 1.5 * J2 * Geodetic.EQUATORIAL_RADIUS * Geodetic.EQUATORIAL_RADIUS / r2;
    double polar = 5 * position.getZ() * position.getZ() / r2;
    double level = central * (1 + oblate * (1 - polar)) + SPIN * SPIN;
    return new Vector3D(
        level * position.getX() + 2 * SPIN * velocity.getY(),
        level * position.getY() - 2 * SPIN * velocity.getX(),
        central * (1 + oblate * (3 - polar)) * position.getZ());
  }

  /** The velocity that the Earth's turning gives a fixed point. */
  public static Vector3D spin(Vector3D position) {
    return new Vector3D(-SPIN * position.getY(), SPIN * position.getX(), 0);
  }

  /**
   * The state some seconds later, by one Runge-Kutta step of fourth order. Good for steps of a few
   * seconds.
   */
  public static State step(State state, double seconds) {
    return step(state, seconds, Vector3D.ZERO, Vector3D.ZERO);
  }

  /** The same, with a further acceleration that goes steadily from one value to another. */
  public static State step(State state, double seconds, Vector3D first, Vector3D last) {
    Vector3D middle = plus(first, 0.5, last.subtract(first));
    Vector3D p = state.position();
    Vector3D v1 = state.velocity();
    Vector3D a1 = acceleration(p, v1).add(first);
    Vector3D v2 = plus(v1, seconds / 2, a1);
    Vector3D a2 = acceleration(plus(p, seconds / 2, v1), v2).add(middle);
    Vector3D v3 = plus(v1, seconds / 2, a2);
    Vector3D a3 = acceleration(plus(p, seconds / 2, v2), v3).add(middle);
    Vector3D v4 = plus(v1, seconds, a3);
    Vector3D a4 = acceleration(plus(p, seconds, v3), v4).add(last);
    return new State(
        plus(p, seconds / 6, plus(v1.add(v4), 2, v2.add(v3))),
        plus(v1, seconds / 6, plus(a1.add(a4), 2, a2.add(a3))));
  }

  /** The library's own compensates rounding, at several times the cost. */
  public static Vector3D plus(Vector3D a, double factor, Vector3D b) {
    return new Vector3D(
        a.getX() + factor * b.getX(), a.getY() + factor * b.getY(), a.getZ() + factor * b.getZ());
  }
}
