package pdgs.flight.clock;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pdgs.time.GpsTime;

/** What the computer says of its own clock. Times are as it stamps them. */
public final class ClockReports {
  /** A report says nothing of times further away than this. */
  static final long REACH = 3600 * GpsTime.SECOND;

  /** Two reports vouch for the time between them as far as this. */
  public static final long NEAR = 600 * GpsTime.SECOND;

  private final long[] times;
  private final BitSet outOfStep = new BitSet();

  public ClockReports(long[] rows) {
    times =
        IntStream.range(0, rows.length / 2)
            .mapToLong(i -> rows[2 * i])
            .sorted()
            .distinct()
            .toArray();
    for (int at = 0; at < rows.length; at += 2) {
      if (rows[at + 1] == 0) {
        outOfStep.set(Arrays.binarySearch(times, rows[at]));
      }
    }
  }

  public static long[] toRow(long time, boolean inStep) {
    return new long[] {time, inStep ? 1 : 0};
  }

  public boolean anyOutOfStep() {
    return !outOfStep.isEmpty();
  }

  public LongStream times() {
    return Arrays.stream(times);
  }

  /**
   * Whether the report before or after says that the clock is out of step. It may have left at any
   * time between two.
   */
  boolean doubt(long time) {
    return doubt(time, REACH);
  }

  /** The same, by those that are {@link #NEAR}. */
  public boolean doubtNear(long time) {
    return doubt(time, NEAR);
  }

  private boolean doubt(long time, long reach) {
    int next = next(time);
    return (isWithin(next - 1, time, reach) && outOfStep.get(next - 1))
        || (isWithin(next, time, reach) && outOfStep.get(next));
  }

  /** Whether the reports on both sides say that it is out of step. */
  boolean deny(long time) {
    int next = next(time);
    return isWithin(next - 1, time, REACH)
        && isWithin(next, time, REACH)
        && outOfStep.get(next - 1)
        && outOfStep.get(next);
  }

  /** Whether near reports on both sides say that it is in step. */
  boolean vouch(long time) {
    int next = next(time);
    return isWithin(next - 1, time, NEAR) && isWithin(next, time, NEAR) && !doubtNear(time);
  }

  /** Whether none is in reach. */
  public boolean areSilent(long time) {
    int next = next(time);
    return !isWithin(next - 1, time, REACH) && !isWithin(next, time, REACH);
  }

  private int next(long time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private boolean isWithin(int report, long time, long reach) {
    return report >= 0 && report < times.length && Math.abs(times[report] - time) <= reach;
  }
}
