/**
 * Follows the packets' counters, and says what happened where they break.
 *
 * <p>Each batch is summed up as runs ({@code ApidCounters}), and each day is given the ends of its
 * neighbours ({@code MarginRuns}). A day's runs are sorted by counter ({@code CounterSorter}). A
 * counter's runs are joined into streaks, and these linked into chains ({@code ChainSearch}); the
 * {@code GapClassifier} names what lies between them.
 */
package pdgs.level0.gaps;
