package pdgs.simulate;

import pdgs.time.GpsTime;

/**
 * What to simulate.
 *
 * @param start GPS time
 * @param science whether the instruments run
 * @param allReports whether every other layout is sent too, once a minute
 * @param faults whether units drop out, and stores overlap and are damaged
 */
public record Scenario(
    long start,
    long durationNs,
    long seed,
    boolean faults,
    boolean science,
    boolean allReports,
    Downlink downlink) {
  /** Faults of the units recur with this period. */
  private static final long CYCLE_SECONDS = 1200;

  long end() {
    return start + durationNs;
  }

  /** The time since the cycle of faults began, in seconds. */
  public double secondOfCycle(long time) {
    return (time - start) % (CYCLE_SECONDS * GpsTime.SECOND) / 1e9;
  }

  /** Whether a fault that lasts from one second of the cycle to another is on. */
  public boolean faultAt(long time, int fromSecond, int toSecond) {
    long second = (time - start) / GpsTime.SECOND % CYCLE_SECONDS;
    return faults && second >= fromSecond && second < toSecond;
  }
}
