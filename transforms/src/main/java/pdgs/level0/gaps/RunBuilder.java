package pdgs.level0.gaps;

import java.util.function.Consumer;
import pdgs.time.GpsTime;

/**
 * Sums up one APID's packets of one day, in level 0's order, as {@link CounterRun}s. The open run
 * is in fields, because it changes with every packet.
 */
final class RunBuilder {
  private final int apid;
  private final int day;
  private final Consumer<CounterRun> runs;
  private int destination;
  private int modulus;
  private int firstCount;
  private int lastCount;
  private long length;
  private boolean timed;
  private long position;
  private long firstTime;
  private long lastTime;
  private long mustEnd;
  private long shortest;
  private long longest;
  private PeriodicReports.Report report = PeriodicReports.Report.NONE;

  RunBuilder(int apid, int day, Consumer<CounterRun> runs) {
    this.apid = apid;
    this.day = day;
    this.runs = runs;
  }

  /** {@code time} is when the packet is filed, which is its own time if it {@code hasTime}. */
  void add(
      int count,
      int countModulus,
      int to,
      boolean hasTime,
      long time,
      long place,
      PeriodicReports.Report what) {
    if (length > 0
        && count == ((lastCount + 1) & (modulus - 1))
        && countModulus == modulus
        && to == destination
        && hasTime == timed
        && time < mustEnd
        && (!timed || time - lastTime <= CounterRun.MAX_SILENCE)) {
      long between = timed ? time - lastTime : 0;
      shortest = Math.min(shortest, between);
      longest = Math.max(longest, between);
    } else {
      finish();
      destination = to;
      modulus = countModulus;
      firstCount = count;
      timed = hasTime;
      position = place;
      firstTime = time;
      mustEnd = time == GpsTime.NONE ? time + 1 : Margin.roundDown(time) + Margin.GRAIN;
      shortest = Long.MAX_VALUE;
      longest = 0;
      report = what;
    }
    length++;
    lastCount = count;
    lastTime = time;
  }

  void finish() {
    if (length > 0) {
      runs.accept(
          new CounterRun(
              apid,
              destination,
              day,
              modulus,
              firstCount,
              length,
              timed,
              position,
              firstTime,
              lastTime,
              shortest,
              longest,
              report));
    }
    length = 0;
  }
}
