package pdgs.flight.attitude;

import java.util.Arrays;
import pdgs.base.IndexSort;
import pdgs.flight.geometry.Quaternion;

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

  /** An array for {@link #toRow} to fill. */
  public static long[] newRow() {
    return new long[LONGS];
  }

  /** A sample is mistimed if its own time is too far from its packet's, which it has instead. */
  public static long[] toRow(
      long time,
      boolean mistimed,
      int unit,
      long quality,
      Quaternion q,
      double[] rates,
      long[] row) {
    row[0] = time;
    row[1] = unit | (mistimed ? MISTIMED : 0);
    row[2] = quality;
    row[3] = bits(q.x());
    row[4] = bits(q.y());
    row[5] = bits(q.z());
    row[6] = bits(q.w());
    for (int axis = 0; axis < 3; axis++) {
      row[7 + axis] = bits(rates[axis]);
    }
    return row;
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  int size() {
    return starts.length;
  }

  public long time(int i) {
    return times[i];
  }

  /** How many samples are earlier than a time. */
  public int countBefore(long time) {
    int found = Arrays.binarySearch(times, time);
    while (found > 0 && times[found - 1] == time) {
      found--;
    }
    return found >= 0 ? found : -found - 1;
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
