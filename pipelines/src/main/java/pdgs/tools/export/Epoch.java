package pdgs.tools.export;

import pdgs.time.GpsTime;

/**
 * A row's two times. They carry the leap seconds that the products were built with, so no table of
 * those is needed.
 *
 * @param micros UTC since 1970, held at 23:59:59.999999 in a leap second
 */
record Epoch(long micros, long gpsNs) {
  /**
   * UTC differs from GPS time by whole seconds, so where the fractions differ, {@code time} was
   * held back.
   */
  boolean isInLeapSecond() {
    return nanos() / 1000 != Math.floorMod(micros, 1_000_000);
  }

  /** How far it was held back. */
  long leapMicros() {
    return isInLeapSecond() ? 1 + nanos() / 1000 : 0;
  }

  /** What TAI reads, in microseconds since its 1970. */
  long taiMicros() {
    return Math.floorDiv(gpsNs, 1000)
        + GpsTime.EPOCH_DAY * Times.DAY_MICROS
        + GpsTime.TAI_OFFSET * 1_000_000L;
  }

  private long nanos() {
    return Math.floorMod(gpsNs, GpsTime.SECOND);
  }

  /** UTC to the nanosecond, with a second 60. */
  @Override
  public String toString() {
    String text = Times.seconds(Times.floor(micros));
    return (isInLeapSecond() ? text.substring(0, text.length() - 2) + "60." : text + ".")
        + Long.toString(GpsTime.SECOND + nanos()).substring(1);
  }
}
