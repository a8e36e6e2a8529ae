package pdgs.level0.gaps;

import java.util.Comparator;
import pdgs.time.GpsTime;

/**
 * Packets of one APID and destination that follow each other in level 0 with consecutive counts,
 * all timed or all untimed, within one day and one {@link Margin#GRAIN}.
 *
 * @param position orders first packets that are filed under one time; its value means nothing
 * @param firstTime when the first is filed
 * @param shortest the least time between two of them
 * @param report what the first is
 */
record CounterRun(
    int apid,
    int destination,
    int day,
    int modulus,
    int firstCount,
    long packets,
    boolean timed,
    long position,
    long firstTime,
    long lastTime,
    long shortest,
    long longest,
    PeriodicReports.Report report) {
  static final int LONGS = 14;

  /** The order of their first packets in level 0. */
  static final Comparator<CounterRun> ORDER =
      Comparator.comparingLong(CounterRun::firstTime).thenComparingLong(CounterRun::position);

  /**
   * A silence longer than this ends a run, to be examined: at 2 kHz it could hide a turn of 14
   * bits. Stamps may also be out of order by this much.
   */
  static final long MAX_SILENCE = 8 * GpsTime.SECOND;

  static CounterRun read(long[] rows, int at) {
    return new CounterRun(
        (int) rows[at],
        (int) rows[at + 1],
        (int) rows[at + 2],
        (int) rows[at + 3],
        (int) rows[at + 4],
        rows[at + 5],
        rows[at + 6] != 0,
        rows[at + 7],
        rows[at + 8],
        rows[at + 9],
        rows[at + 10],
        rows[at + 11],
        new PeriodicReports.Report((int) rows[at + 12], rows[at + 13]));
  }

  long[] toRow() {
    return new long[] {
      apid,
      destination,
      day,
      modulus,
      firstCount,
      packets,
      timed ? 1 : 0,
      position,
      firstTime,
      lastTime,
      shortest,
      longest,
      report.index(),
      report.periodNs()
    };
  }

  int lastCount() {
    return (int) ((firstCount + packets - 1) % modulus);
  }

  /** Whether the other's first count is the one after this one's last. */
  boolean leadsTo(CounterRun next) {
    return next.firstCount == ((firstCount + packets) & (modulus - 1));
  }

  /** Nanoseconds from this one's last packet to the other's first. Wild stamps overflow a long. */
  double until(CounterRun next) {
    return (double) next.firstTime - (double) lastTime;
  }

  /** Whether only a batch boundary can have parted the two. */
  boolean runsInto(CounterRun next) {
    return day == next.day
        && destination == next.destination
        && modulus == next.modulus
        && timed == next.timed
        && leadsTo(next)
        && Margin.roundDown(lastTime) == Margin.roundDown(next.firstTime)
        && (!timed || next.firstTime - lastTime <= MAX_SILENCE);
  }

  CounterRun joined(CounterRun next) {
    long between = timed ? next.firstTime - lastTime : 0;
    return new CounterRun(
        apid,
        destination,
        day,
        modulus,
        firstCount,
        packets + next.packets,
        timed,
        position,
        firstTime,
        next.lastTime,
        Math.min(between, Math.min(shortest, next.shortest)),
        Math.max(between, Math.max(longest, next.longest)),
        report);
  }
}
