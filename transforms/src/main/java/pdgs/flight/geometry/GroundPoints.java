package pdgs.flight.geometry;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where some lines of sight meet the Earth, in arrays. Angles are in degrees, and NaN stands for
 * none.
 *
 * <p>The line is bent by v/c, with the velocity relative to the point on the ground. That is both
 * the aberration and the Earth's turning while the light travels. There is no terrain and no
 * refraction.
 */
public final class GroundPoints {
  public final double[] latitudes;
  public final double[] longitudes;
  public final double[] ranges;

  private final double height;
  private final double stretch;

  /** What a velocity adds to a line of sight. */
  private final double bend;

  private final Vectors rays;
  private final Vectors points;
  private final Vectors normals;

  /**
   * @param height of the surface, above the ellipsoid
   * @param emits whether the beam is sent, and not only received
   */
  public GroundPoints(int capacity, double height, boolean emits) {
    this.height = height;
    stretch = Geodetic.stretch(height);
    bend = (emits ? 1 : -1) / Aberration.LIGHT_SPEED;
    latitudes = new double[capacity];
    longitudes = new double[capacity];
    ranges = new double[capacity];
    rays = new Vectors(capacity);
    points = new Vectors(capacity);
    normals = new Vectors(capacity);
  }

  /**
   * Locates the first {@code count} lines, which are unit vectors. Each has the state, and the turn
   * into Earth-fixed axes, at its place in {@code poses}.
   */
  public void locate(int count, Vectors lines, int[] poses, States states, Quaternions toFixed) {
    for (int i = 0; i < count; i++) {
      Vector3D ray =
          Gravity.plus(
              toFixed.get(poses[i]).turn(lines.get(i)), bend, states.velocities().get(poses[i]));
      // Its length is within 3e-5 of 1, so this is its inverse to 1e-13.
      double excess = ray.getNormSq() - 1;
      rays.set(i, ray.scalarMultiply(1 - excess * (0.5 - 0.375 * excess)));
    }
    for (int i = 0; i < count; i++) {
      Vector3D from = states.positions().get(poses[i]);
      Vector3D ray = rays.get(i);
      ranges[i] = Geodetic.range(from, ray, Geodetic.EQUATORIAL_RADIUS + height, stretch);
    }
    for (int i = 0; i < count; i++) {
      // The Earth-fixed velocity is relative to a point at the spacecraft, which the Earth's
      // turning moves otherwise than the ground. That is 2 m at a slant.
      Vector3D ray = rays.get(i);
      Vector3D from =
          Gravity.plus(
              states.positions().get(poses[i]), -bend * ranges[i] * ranges[i], Gravity.spin(ray));
      ranges[i] = Geodetic.range(from, ray, Geodetic.EQUATORIAL_RADIUS + height, stretch);
      points.set(i, Gravity.plus(from, ranges[i], ray));
    }
    if (height == 0) {
      onEllipsoid(count);
    } else {
      atHeight(count);
    }
  }

  private void onEllipsoid(int count) {
    for (int i = 0; i < count; i++) {
      double x = points.x[i];
      double y = points.y[i];
      latitudes[i] = Math.toDegrees(ArcTangent.of(stretch * points.z[i], Math.sqrt(x * x + y * y)));
    }
    for (int i = 0; i < count; i++) {
      longitudes[i] = Math.toDegrees(ArcTangent.of(points.y[i], points.x[i]));
    }
  }

  /** A surface at a height is not quite an ellipsoid, so each point takes a step along its ray. */
  private void atHeight(int count) {
    for (int i = 0; i < count; i++) {
      double step = (height - Geodetic.of(points.get(i)).height()) / dot(normal(i), rays.get(i));
      ranges[i] += step;
      points.set(i, Gravity.plus(points.get(i), step, rays.get(i)));
      Geodetic point = Geodetic.of(points.get(i));
      latitudes[i] = point.latitude();
      longitudes[i] = point.longitude();
    }
  }

  private Vector3D normal(int i) {
    Vector3D up = new Vector3D(points.x[i], points.y[i], stretch * points.z[i]);
    return up.scalarMultiply(1 / up.getNorm());
  }

  /**
   * The zenith angles and azimuths of the spacecraft and of the Sun, from the points last located.
   */
  public void angles(int count, int[] poses, Vectors suns, Angles view, Angles solar) {
    for (int i = 0; i < count; i++) {
      normals.set(i, normal(i));
    }
    for (int i = 0; i < count; i++) {
      view.set(i, normals, -rays.x[i], -rays.y[i], -rays.z[i]);
    }
    for (int i = 0; i < count; i++) {
      int pose = poses[i];
      solar.set(
          i,
          normals,
          suns.x[pose] - points.x[i],
          suns.y[pose] - points.y[i],
          suns.z[pose] - points.z[i]);
    }
  }

  /**
   * The furthest that a point can move if its ray moves sideways by some metres; NaN if the ray may
   * then miss. It needs {@link #angles} first.
   */
  public double spread(int i, double sideways) {
    double cosine = -dot(normals.get(i), rays.get(i));
    return 2
        * sideways
        / (cosine + Math.sqrt(cosine * cosine - 2 * sideways / Geodetic.EQUATORIAL_RADIUS));
  }

  private static double dot(Vector3D a, Vector3D b) {
    return a.getX() * b.getX() + a.getY() * b.getY() + a.getZ() * b.getZ();
  }

  /** Directions as seen from the ground. An azimuth runs from north through east. */
  public static final class Angles {
    public final double[] zeniths;
    public final double[] azimuths;

    public Angles(int capacity) {
      zeniths = new double[capacity];
      azimuths = new double[capacity];
    }

    private void set(int i, Vectors normals, double x, double y, double z) {
      double up = normals.x[i] * x + normals.y[i] * y + normals.z[i] * z;
      zeniths[i] =
          Math.toDegrees(ArcTangent.of(Math.sqrt(Math.abs(x * x + y * y + z * z - up * up)), up));
      // South and west, each times the latitude's cosine.
      azimuths[i] =
          180
              + Math.toDegrees(
                  ArcTangent.of(normals.y[i] * x - normals.x[i] * y, normals.z[i] * up - z));
    }
  }
}
