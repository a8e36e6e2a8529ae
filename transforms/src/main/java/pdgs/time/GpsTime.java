package pdgs.time;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import pdgs.base.Failure;

/** Constants of the GPS time scale. */
public final class GpsTime {
  public static final long SECOND = 1_000_000_000L;
  public static final long DAY = 86_400 * SECOND;

  /** No absolute time. Packets travel in arrays of primitives, which have no null. */
  public static final long NONE = Long.MIN_VALUE;

  /** 1980-01-06, in days since 1970-01-01. */
  public static final int EPOCH_DAY = 3657;

  /** TAI minus GPS, in seconds. */
  public static final int TAI_OFFSET = 19;

  /**
   * Seconds from the epoch, either way, within which nanoseconds fit a long with room to add and
   * subtract.
   */
  public static final long MAX_SECONDS = 7_000_000_000L;

  private GpsTime() {}

  /** What a calendar with no leap seconds reads, as nanoseconds since its 1980-01-06. */
  public static long reading(LocalDateTime calendar) {
    long seconds = calendar.toEpochSecond(ZoneOffset.UTC) - EPOCH_DAY * 86_400L;
    if (Math.abs(seconds) > MAX_SECONDS) {
      throw new Failure(calendar + " is out of range; give a year from 1759 to 2200");
    }
    return seconds * SECOND + calendar.toLocalTime().toNanoOfDay() % SECOND;
  }
}
