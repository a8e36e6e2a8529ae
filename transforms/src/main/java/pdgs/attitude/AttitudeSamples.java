package pdgs.attitude;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.base.IndexSort;
import pdgs.geometry.Quaternion;

/**
 * A window's valid attitude samples, by time and then unit. They are many, so they lie in arrays.
 */
public final class AttitudeSamples {

  /** In place of a quality, for a mission that has none. */
  public static final long NO_QUALITY = Long.MIN_VALUE;

  private static final int LONGS = 10;
  private static final long MISTIMED = 1L << 32;

  private final long[] rows;

  /** Where each sample's row starts. */
  private final int[] starts;

  /** Every step of screening asks for these, so they are at hand. */
  private final long[] times;

  private final byte[] units;

  public AttitudeSamples(long[] all) {
    rows = all;
    starts =
        IndexSort.order(
            all.length / LONGS,
            (a, b) ->
                all[a * LONGS] != all[b * LONGS]
                    ? Long.compare(all[a * LONGS], all[b * LONGS])
                    : Long.compare(all[a * LONGS + 1], all[b * LONGS + 1]));
    times = new long[starts.length];
    units = new byte[starts.length];
    for (int i = 0; i < starts.length; i++) {
      starts[i] *= LONGS;
      times[i] = all[starts[i]];
      units[i] = (byte) all[starts[i] + 1];
    }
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
    return starts.length;
  }

  public long time(int i) {
    return times[i];
  }

  public int unit(int i) {
    return units[i];
  }

  boolean isMistimed(int i) {
    return (rows[starts[i] + 1] & MISTIMED) != 0;
  }

  public long quality(int i) {
    return rows[starts[i] + 2];
  }

  public Quaternion quaternion(int i) {
    int at = starts[i];
    return new Quaternion(number(at + 3), number(at + 4), number(at + 5), number(at + 6));
  }

  /** In degrees a second; NaN where there is none. */
  public double rate(int i, int axis) {
    return number(starts[i] + 7 + axis);
  }

  private double number(int at) {
    return Double.longBitsToDouble(rows[at]);
  }
}
