package pdgs.flight.attitude;

import java.util.Arrays;
import pdgs.base.IndexSort;
import pdgs.flight.geometry.Quaternion;

/**
 * A window's valid attitude samples as they were sent, by stamp and then unit. They are many, so
 * they lie in arrays.
 */
public final class AttitudeSamples {

  /** In place of a quality, for a mission that has none. */
  public static final long NO_QUALITY = Long.MIN_VALUE;

  private static final int LONGS = 10;

  /** Its own time is too far from its packet's, which it has instead. */
  public static final long MISTIMED = 1L << 32;

  /** Its tracker says that its clock is out of step with the computer's. */
  public static final long ADRIFT = 1L << 33;

  /** Its tracker has not corrected it for aberration. */
  public static final long ABERRATED = 1L << 34;

  private final long[] rows;

  /** Where each sample's row starts. */
  private final int[] starts;

  private final long[] times;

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

    for (int i = 0; i < starts.length; i++) {
      starts[i] *= LONGS;
      times[i] = all[starts[i]];
    }
  }

  /** An array for {@link #toRow} to fill. */
  public static long[] newRow() {
    return new long[LONGS];
  }

  public static long[] toRow(
      long time, long flags, int unit, long quality, Quaternion q, double[] rates, long[] row) {
    row[0] = time;
    row[1] = unit | flags;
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

  public int size() {
    return starts.length;
  }

  public long time(int i) {
    return times[i];
  }

  long[] stamps() {
    return times.clone();
  }

  /** Whether two quaternions are the same to the last bit. */
  boolean areSame(int one, int other) {
    return Arrays.equals(
        rows, starts[one] + 3, starts[one] + 7, rows, starts[other] + 3, starts[other] + 7);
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
    return (int) rows[starts[i] + 1];
  }

  public boolean is(int i, long flag) {
    return (rows[starts[i] + 1] & flag) != 0;
  }

  public boolean any(long flag) {
    for (int at = 1; at < rows.length; at += LONGS) {
      if ((rows[at] & flag) != 0) {
        return true;
      }
    }
    return false;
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
