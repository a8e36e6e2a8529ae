package pdgs.flight.clock;

import pdgs.time.GpsTime;

/**
 * How far a stamp is ahead of true time.
 *
 * @param nanos zero where that is not known
 * @param error a bound in seconds that holds 19 times in 20; NaN where it is not known
 */
public record ClockOffset(TimeStatus status, long nanos, double error) {
  public static final ClockOffset SYNCHRONISED = new ClockOffset(TimeStatus.SYNCHRONISED, 0, 0);
  public static final ClockOffset FREE = new ClockOffset(TimeStatus.FREE, 0, Double.NaN);

  /** No larger one is measured, which bounds what a window depends on. */
  public static final long LARGEST = 120 * GpsTime.SECOND;
}
