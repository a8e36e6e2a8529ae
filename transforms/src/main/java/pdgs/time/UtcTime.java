package pdgs.time;

import java.time.LocalDate;
import java.time.LocalDateTime;
import pdgs.base.Failure;

/**
 * A reading of UTC, as someone gave it.
 *
 * @param nanos since midnight; a leap second runs past a day's worth
 * @param isDate no time of day was given
 */
public record UtcTime(LocalDate date, long nanos, boolean isDate) {
  public static final long DAY_MICROS = GpsTime.DAY / 1000;

  public static UtcTime of(LocalDateTime time) {
    return new UtcTime(time.toLocalDate(), time.toLocalTime().toNanoOfDay(), false);
  }

  /** Whether it is in the years that nanoseconds can count with room to spare. */
  public boolean isInRange() {
    return date.getYear() >= 1900 && date.getYear() <= 2199;
  }

  /** Fails in a leap second that the table does not have. */
  public long gpsNs(Utc utc) {
    if (nanos < GpsTime.DAY) {
      return utc.gpsNs(local());
    }
    long gpsNs = utc.startOf(date.toEpochDay()) + nanos;
    if (gpsNs >= utc.startOf(date.toEpochDay() + 1)) {
      throw new Failure(date + " has no leap second, so 23:59:60 is no time on it");
    }
    return gpsNs;
  }

  /** As the products' {@code time} has it: microseconds from 1970, still through a leap second. */
  public long micros() {
    if (nanos >= GpsTime.DAY && date.isBefore(Utc.BUILT_IN_UNTIL)) {
      gpsNs(Utc.BUILT_IN);
    }
    return date.toEpochDay() * DAY_MICROS + Math.min(nanos / 1000, DAY_MICROS - 1);
  }

  /** The first microsecond after this time, or after this whole date. */
  public long endMicros() {
    return micros() + (isDate ? DAY_MICROS : 1);
  }

  /** Fails in a leap second, which a calendar cannot hold. */
  public LocalDateTime local() {
    if (nanos >= GpsTime.DAY) {
      throw new Failure("a leap second cannot be used here; give the second before or after");
    }
    return date.atStartOfDay().plusNanos(nanos);
  }
}
