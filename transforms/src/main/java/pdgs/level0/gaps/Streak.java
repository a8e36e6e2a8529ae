package pdgs.level0.gaps;

/**
 * Runs of one counter with no break in count or pace. Other packets may lie among them, as they do
 * after a clock is set back.
 *
 * @param shortest the least time between two of its packets
 */
record Streak(CounterRun first, CounterRun last, long packets, long shortest, long longest) {
  /** So few packets prove nothing by agreeing with each other. */
  static final int SHORT = 4;

  /** A long wait that is at most this many times those beside it is the packets' own slow pace. */
  static final int PACE = 4;

  static Streak of(CounterRun run) {
    return new Streak(run, run, run.packets(), run.shortest(), run.longest());
  }

  Streak followedBy(CounterRun run) {
    long wait = timed() ? (long) last.until(run) : 0;
    return new Streak(
        first,
        run,
        packets + run.packets(),
        Math.min(wait, Math.min(shortest, run.shortest())),
        Math.max(wait, Math.max(longest, run.longest())));
  }

  int firstCount() {
    return first.firstCount();
  }

  int lastCount() {
    return last.lastCount();
  }

  boolean timed() {
    return first.timed();
  }

  boolean isShort() {
    return packets <= SHORT;
  }

  /** Nanoseconds from its last packet to the other's first. */
  double until(Streak next) {
    return last.until(next.first);
  }
}
