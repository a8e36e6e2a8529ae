package pdgs.tools.sql;

import java.time.LocalDate;
import pdgs.time.UtcTime;

/**
 * A span of the products' {@code time}, in microseconds.
 *
 * @param from included
 * @param until not included
 */
public record Interval(long from, long until) {
  public static final Interval ALL = new Interval(Long.MIN_VALUE, Long.MAX_VALUE);

  private static final long DAY = UtcTime.DAY_MICROS;

  public boolean touches(LocalDate day) {
    return day.toEpochDay() >= Math.floorDiv(from, DAY)
        && day.toEpochDay() <= Math.floorDiv(until - 1, DAY);
  }

  public boolean isWholeDays() {
    return (from == ALL.from || from % DAY == 0) && (until == ALL.until || until % DAY == 0);
  }

  /** SQL for whether some microseconds lie in it. A null lies only in {@link #ALL}. */
  public String holds(String micros) {
    return equals(ALL) ? "true" : "(%1$s >= %2$s and %1$s < %3$s)".formatted(micros, from, until);
  }
}
