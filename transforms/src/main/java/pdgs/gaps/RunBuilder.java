package pdgs.gaps;

import java.util.function.Consumer;

/**
 * Sums up one APID's packets as {@link CounterRun}s. The open run is in fields, because it changes
 * with every packet.
 */
final class RunBuilder {
  private final Consumer<CounterRun> runs;
  private int day;
  private int modulus;
  private int firstCount;
  private int lastCount;
  private long length;
  private boolean timed;
  private long firstTime;
  private long lastTime;
  private long shortest;
  private long longest;

  RunBuilder(Consumer<CounterRun> runs) {
    this.runs = runs;
  }

  /** {@code time} is when the packet is filed, which is its own time if it {@code hasTime}. */
  void add(int count, int countModulus, boolean hasTime, long time, int ofDay) {
    if (length > 0
        && count == ((lastCount + 1) & (modulus - 1))
        && ofDay == day
        && hasTime == timed
        && (!timed || CounterRun.areClose(lastTime, time))) {
      long between = timed ? time - lastTime : 0;
      shortest = Math.min(shortest, between);
      longest = Math.max(longest, between);
    } else {
      finish();
      day = ofDay;
      modulus = countModulus;
      firstCount = count;
      timed = hasTime;
      firstTime = time;
      shortest = Long.MAX_VALUE;
      longest = 0;
    }
    length++;
    lastCount = count;
    lastTime = time;
  }

  void finish() {
    if (length > 0) {
      runs.accept(
          new CounterRun(
              day, modulus, firstCount, length, timed, firstTime, lastTime, shortest, longest));
    }
    length = 0;
  }
}
