package pdgs.instruments.earthcare;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;

/** Something like clouds, fixed on the Earth, so that every instrument sees the same ones. */
final class Clouds {
  private Clouds() {}

  /** How thick they are over an Earth-fixed point: 0 where it is clear, and at most 1.4. */
  static double thickness(Vector3D point) {
    double x = point.getX() / 1000;
    double y = point.getY() / 1000;
    double z = point.getZ() / 1000;
    return Math.max(
        0,
        FastMath.sin((x + y) / 19 + 2 * FastMath.sin(z / 47)) * FastMath.sin(z / 27 + (x - y) / 41)
            + 0.4 * FastMath.sin(x / 5 - y / 7 + z / 8));
  }

  /** Their middle, as a share of the way down a profile. */
  static double middle(Vector3D point) {
    double along = (point.getX() + point.getY() + point.getZ()) / 1000;
    return 0.5 + 0.2 * FastMath.sin(along / 65) + 0.05 * FastMath.sin(along / 9);
  }
}
