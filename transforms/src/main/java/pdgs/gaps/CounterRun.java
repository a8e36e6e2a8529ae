package pdgs.gaps;

import pdgs.time.GpsTime;

/**
 * Packets of one APID with consecutive counts, all timed or all untimed, within one day.
 *
 * @param firstTime when the first is filed
 * @param shortest the least time between two of them
 */
record CounterRun(
    int day,
    int modulus,
    int firstCount,
    long packets,
    boolean timed,
    long firstTime,
    long lastTime,
    long shortest,
    long longest) {
  static final int LONGS = 9;

  /**
   * A silence longer than this ends a run, to be examined: at 2 kHz it could hide a turn of 14
   * bits.
   */
  static final long MAX_SILENCE = 8 * GpsTime.SECOND;

  static CounterRun read(long[] rows, int at) {
    return new CounterRun(
        (int) rows[at],
        (int) rows[at + 1],
        (int) rows[at + 2],
        rows[at + 3],
        rows[at + 4] != 0,
        rows[at + 5],
        rows[at + 6],
        rows[at + 7],
        rows[at + 8]);
  }

  long[] toRow() {
    return new long[] {
      day, modulus, firstCount, packets, timed ? 1 : 0, firstTime, lastTime, shortest, longest
    };
  }

  int lastCount() {
    return (int) ((firstCount + packets - 1) % modulus);
  }

  /** The counts that lie between this run and the next. */
  int skipped(CounterRun next) {
    return Math.floorMod(next.firstCount - lastCount() - 1, modulus);
  }

  static boolean areClose(long time, long other) {
    return Math.abs((double) time - (double) other) <= MAX_SILENCE;
  }

  /** Whether only a batch boundary can have parted the two. */
  boolean runsInto(CounterRun next) {
    return day == next.day
        && skipped(next) == 0
        && timed == next.timed
        && (!timed || areClose(lastTime, next.firstTime));
  }

  CounterRun joined(CounterRun next) {
    long between = timed ? next.firstTime - lastTime : 0;
    return new CounterRun(
        day,
        modulus,
        firstCount,
        packets + next.packets,
        timed,
        firstTime,
        next.lastTime,
        Math.min(between, Math.min(shortest, next.shortest)),
        Math.max(between, Math.max(longest, next.longest)));
  }

  /** The mean time between packets, in nanoseconds. */
  double period() {
    return (double) (lastTime - firstTime) / (double) (packets - 1);
  }

  /**
   * A bound on the relative error of {@link #period}: infinite if the run is too short to show a
   * rhythm.
   */
  double periodError() {
    boolean measurable = timed && packets >= 4 && lastTime - firstTime >= GpsTime.SECOND / 4;
    return measurable
        ? (double) (longest - shortest) / (double) (lastTime - firstTime)
        : Double.POSITIVE_INFINITY;
  }
}
