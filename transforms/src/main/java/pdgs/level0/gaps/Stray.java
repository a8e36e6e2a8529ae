package pdgs.level0.gaps;

/**
 * A run of a sparse day, which may be packets of this one with wild stamps.
 *
 * @param isNearest this is one of the busy days nearest to it, so its stamps may be off by any time
 *     and not just by a flipped bit
 */
record Stray(CounterRun run, boolean isNearest) {}
