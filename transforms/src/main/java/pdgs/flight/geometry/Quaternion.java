package pdgs.flight.geometry;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A rotation, as a Hamilton quaternion with its scalar last. It turns a vector v into q v q*. */
public record Quaternion(double x, double y, double z, double w) {
  public static final Quaternion IDENTITY = new Quaternion(0, 0, 0, 1);

  public static Quaternion of(List<Double> xyzw) {
    return new Quaternion(xyzw.get(0), xyzw.get(1), xyzw.get(2), xyzw.get(3));
  }

  /** The rotation about a vector by its length in radians. */
  public static Quaternion about(double x, double y, double z) {
    double angle = Math.sqrt(x * x + y * y + z * z);
    // For the small turns between samples, two terms of each series are exact to a double.
    double scale = angle < 4e-4 ? 0.5 - angle * angle / 48 : Math.sin(angle / 2) / angle;
    return new Quaternion(
        scale * x,
        scale * y,
        scale * z,
        angle < 4e-4 ? 1 - angle * angle / 8 : Math.cos(angle / 2));
  }

  /** The rotation that turns the unit axes into these, by Shepperd's method. */
  static Quaternion fromAxes(Vector3D i, Vector3D j, Vector3D k) {
    double trace = i.getX() + j.getY() + k.getZ();
    double most = Math.max(Math.max(trace, i.getX()), Math.max(j.getY(), k.getZ()));
    double x;
    double y;
    double z;
    double w;
    if (most == trace) {
      x = j.getZ() - k.getY();
      y = k.getX() - i.getZ();
      z = i.getY() - j.getX();
      w = 1 + trace;
    } else if (most == i.getX()) {
      x = 1 + 2 * most - trace;
      y = j.getX() + i.getY();
      z = k.getX() + i.getZ();
      w = j.getZ() - k.getY();
    } else if (most == j.getY()) {
      x = j.getX() + i.getY();
      y = 1 + 2 * most - trace;
      z = k.getY() + j.getZ();
      w = k.getX() - i.getZ();
    } else {
      x = k.getX() + i.getZ();
      y = k.getY() + j.getZ();
      z = 1 + 2 * most - trace;
      w = i.getY() - j.getX();
    }
    return new Quaternion(x, y, z, w).canonical();
  }

  public double norm() {
    return Math.sqrt(x * x + y * y + z * z + w * w);
  }

  /** The same rotation, with norm 1 and a scalar that is not negative. */
  public Quaternion canonical() {
    double scale = (w < 0 ? -1 : 1) / norm();
    return new Quaternion(scale * x, scale * y, scale * z, scale * w);
  }

  public Quaternion inverse() {
    return new Quaternion(-x, -y, -z, w);
  }

  /** The rotation that applies {@code q} first, and then this. */
  public Quaternion times(Quaternion q) {
    return new Quaternion(
        w * q.x + x * q.w + y * q.z - z * q.y,
        w * q.y - x * q.z + y * q.w + z * q.x,
        w * q.z + x * q.y - y * q.x + z * q.w,
        w * q.w - x * q.x - y * q.y - z * q.z);
  }

  public Vector3D turn(Vector3D v) {
    double tx = 2 * (y * v.getZ() - z * v.getY());
    double ty = 2 * (z * v.getX() - x * v.getZ());
    double tz = 2 * (x * v.getY() - y * v.getX());
    return new Vector3D(
        v.getX() + w * tx + y * tz - z * ty,
        v.getY() + w * ty + z * tx - x * tz,
        v.getZ() + w * tz + x * ty - y * tx);
  }

  /** The axis, times the angle in radians, the short way round. */
  public Vector3D rotationVector() {
    double sine = Math.sqrt(x * x + y * y + z * z);
    // Neighbouring samples are a hair apart, and there the arcsine's series is exact to a double.
    double scale =
        sine < 1e-3
            ? 2 + sine * sine * (1.0 / 3 + 0.15 * sine * sine)
            : 2 * Math.atan2(sine, Math.abs(w)) / sine;
    return new Vector3D(w < 0 ? -scale : scale, new Vector3D(x, y, z));
  }

  /** A share of the steady turn to another attitude, the short way. */
  public Quaternion towards(Quaternion other, double share) {
    Vector3D step = inverse().times(other).rotationVector();
    return times(about(share * step.getX(), share * step.getY(), share * step.getZ()));
  }
}
