package pdgs.flight.geometry;

import java.util.Arrays;

/**
 * The arc tangent to 1e-15, from a table and four terms of its series. The JDK's would cost a run
 * under 1% more, but would round a few latitudes and longitudes in a million to the next step of
 * their grid. So this one is kept while products must stay the same, row for row.
 */
final class ArcTangent {
  private static final int STEPS = 64;
  private static final double[] TABLE = new double[STEPS + 1];

  static {
    Arrays.setAll(TABLE, step -> StrictMath.atan((double) step / STEPS));
  }

  private ArcTangent() {}

  /** The angle of a point from the x axis, from -pi to pi. */
  static double of(double y, double x) {
    boolean steep = Math.abs(y) > Math.abs(x);
    double ratio = y == 0 && x == 0 ? 0 : Math.abs(steep ? x / y : y / x);
    int step = (int) (ratio * STEPS + 0.5);
    double near = (double) step / STEPS;
    double t = (ratio - near) / (1 + ratio * near);
    double square = t * t;
    double angle = TABLE[step] + (t - t * square * (1.0 / 3 - square * (0.2 - square * (1.0 / 7))));
    angle = steep ? Math.PI / 2 - angle : angle;
    return Math.copySign(x < 0 ? Math.PI - angle : angle, y);
  }
}
