package pdgs.tools.align;

import pdgs.flight.geometry.Quaternion;
import pdgs.time.GpsTime;

/**
 * The mean of many rotations that lie within a half turn of each other, and how they scatter.
 * Angles are in radians.
 */
final class MeanRotation {
  private static final long MINUTE = 60 * GpsTime.SECOND;

  /** A sum of quaternions of one sign. Its length falls short of their number as they scatter. */
  private record Sum(double x, double y, double z, double w, long count) {
    static final Sum NONE = new Sum(0, 0, 0, 0, 0);

    Sum plus(Quaternion q, long times) {
      double scale = x * q.x() + y * q.y() + z * q.z() + w * q.w() < 0 ? -times : times;
      return new Sum(
          x + scale * q.x(),
          y + scale * q.y(),
          z + scale * q.z(),
          w + scale * q.w(),
          count + times);
    }

    Quaternion mean() {
      return new Quaternion(x, y, z, w).canonical();
    }

    double scatter() {
      return 2 * Math.acos(Math.min(1, new Quaternion(x, y, z, w).norm() / (double) count));
    }
  }

  private Sum all = Sum.NONE;

  /** Of each minute's mean, which has little noise and all of a bend. */
  private Sum minutes = Sum.NONE;

  private Sum minute = Sum.NONE;
  private long current;

  /** Times come in order. */
  void add(long time, Quaternion q) {
    if (time / MINUTE != current) {
      minutes = allMinutes();
      minute = Sum.NONE;
      current = time / MINUTE;
    }
    Quaternion unit = q.canonical();
    all = all.plus(unit, 1);
    minute = minute.plus(unit, 1);
  }

  private Sum allMinutes() {
    return minute.count == 0 ? minutes : minutes.plus(minute.mean(), minute.count);
  }

  long count() {
    return all.count;
  }

  Quaternion mean() {
    return all.mean();
  }

  /** The root mean square angle from the mean. */
  double scatter() {
    return all.scatter();
  }

  /** The same of the minutes' means. */
  double wander() {
    return allMinutes().scatter();
  }

  /**
   * A bound on the mean's error that holds 19 times in 20, if what wanders comes round within this
   * many cycles.
   */
  double uncertainty(double cycles) {
    return 2
        * Math.hypot(
            scatter() / Math.sqrt((double) count()), wander() / Math.sqrt(Math.max(1, cycles)));
  }
}
