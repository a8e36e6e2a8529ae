package pdgs.time;

import java.util.List;

/**
 * A stretch of a clock's life between two resets. Readings are billionths of its first field, and
 * times are nanoseconds from J2000 on the kernel's own scale.
 *
 * @param number from 1, as SPICE has it
 * @param end its last reading
 * @param rows in order of their readings
 */
record ClockPartition(int number, long start, long end, List<Row> rows) {
  /** Times further than this from J2000, about 136 years, are none. */
  static final long MAX_TIME = GpsTime.SECOND << 32;

  /** A time code is rounded down, and so can fall this far short of the tick that it names. */
  private static final long ROUNDING = 1;

  /** From a reading on: the time at it, and the clock's rate less one. */
  record Row(long reading, long time, double drift) {
    double rate() {
      return 1 + drift;
    }

    /** The time at a later reading, or {@link GpsTime#NONE}. */
    long timeAt(long later) {
      long elapsed = later - reading;
      return rate() <= 0 || Math.abs(time) >= MAX_TIME || time + elapsed * rate() >= MAX_TIME
          ? GpsTime.NONE
          : time + elapsed + (long) Math.floor((double) elapsed * drift);
    }
  }

  boolean holds(long reading) {
    return reading >= start - ROUNDING && reading <= end;
  }

  /** The time at a reading that it holds, or {@link GpsTime#NONE} before the first row. */
  long timeAt(long reading) {
    int low = 0;
    int high = rows.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rows.get(middle).reading - ROUNDING <= reading) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == 0 ? GpsTime.NONE : rows.get(low - 1).timeAt(reading);
  }

  /** The last reading to which a row applies. */
  long endOf(int row) {
    return row + 1 < rows.size() ? rows.get(row + 1).reading - ROUNDING - 1 : end;
  }
}
