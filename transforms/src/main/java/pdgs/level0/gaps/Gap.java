package pdgs.level0.gaps;

/**
 * A break between the last packet of one run and the first of another.
 *
 * @param missing zero unless it is a loss
 */
record Gap(CounterRun before, CounterRun after, GapKind kind, long missing) {
  /** The same break, where other evidence puts its kind in doubt. */
  Gap undecided() {
    return new Gap(before, after, GapKind.UNKNOWN, 0);
  }
}
