/**
 * Follows the packets' counters, and says what happened where they break.
 *
 * <p>Each batch is summed up as runs ({@code ApidCounters}), and each day is lent the ends of its
 * neighbours ({@code MarginLender}). A day's runs are sorted by counter ({@code WindowSearch}). A
 * counter's runs are joined into streaks, and these linked into chains ({@code ChainSearch}); the
 * {@code Judge} names what lies between them.
 */
package pdgs.level0.gaps;
