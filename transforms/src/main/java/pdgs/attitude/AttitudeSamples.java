package pdgs.attitude;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.base.IndexSort;
import pdgs.geometry.Quaternion;

/**
 * A window's valid attitude samples, by time and then unit. They are many, so they stay in one
 * array.
 */
public final class AttitudeSamples {

  /** In place of a quality, for a mission that has none. */
  public static final long NO_QUALITY = Long.MIN_VALUE;

  private static final int LONGS = 10;
  private static final long MISTIMED = 1L << 32;

  private final long[] rows;
  private final int[] order;

  public AttitudeSamples(long[] all) {
    rows = all;
    order =
        IndexSort.order(
            all.length / LONGS,
            (a, b) -> Arrays.compare(all, a * LONGS, a * LONGS + 2, all, b * LONGS, b * LONGS + 2));
  }

  /** A sample is mistimed if its own time is too far from its packet's, which it has instead. */
  public static long[] toRow(
      long time, boolean mistimed, int unit, long quality, Quaternion q, Vector3D rate) {
    return new long[] {
      time,
      unit | (mistimed ? MISTIMED : 0),
      quality,
      bits(q.x()),
      bits(q.y()),
      bits(q.z()),
      bits(q.w()),
      bits(rate.getX()),
      bits(rate.getY()),
      bits(rate.getZ())
    };
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  public int size() {
    return order.length;
  }

  public long time(int i) {
    return rows[order[i] * LONGS];
  }

  public int unit(int i) {
    return (int) rows[order[i] * LONGS + 1];
  }

  boolean isMistimed(int i) {
    return (rows[order[i] * LONGS + 1] & MISTIMED) != 0;
  }

  public long quality(int i) {
    return rows[order[i] * LONGS + 2];
  }

  public Quaternion quaternion(int i) {
    return new Quaternion(number(i, 3), number(i, 4), number(i, 5), number(i, 6));
  }

  /** In degrees a second; NaN where there is none. */
  public double rate(int i, int axis) {
    return number(i, 7 + axis);
  }

  private double number(int i, int field) {
    return Double.longBitsToDouble(rows[order[i] * LONGS + field]);
  }
}
