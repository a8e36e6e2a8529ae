package pdgs.flight.screening;

import java.util.BitSet;
import pdgs.time.GpsTime;

/**
 * Finds the shortest spans of a run whose misfits, each too small to notice, add up to too much.
 */
record Drift(Series series) {
  /** Spans are this many steps long, or a power of that. */
  private static final int STEPS = 4;

  /** The samples that drift, by their places in the run. */
  BitSet in(int[] run) {
    BitSet drifting = new BitSet();
    boolean[] suspect = mayDrift(run);
    for (int axis = 0; axis < 3; axis++) {
      if (suspect[axis]) {
        // What short spans explain must not condemn the long ones around them.
        BitSet found = new BitSet();
        for (long steps = STEPS; steps < (long) STEPS * run.length; steps *= STEPS) {
          found.or(spans(run, axis, steps, found));
        }
        drifting.or(found);
      }
    }
    if (!series.rules().isSelfChecking()) {
      addLulls(run, drifting);
    }
    return drifting;
  }

  /**
   * A unit that has drifted is not back just because it keeps to its rates for a moment, least of
   * all if it drifts again.
   */
  private void addLulls(int[] run, BitSet drifting) {
    for (int at = drifting.nextSetBit(0); at >= 0; ) {
      int from = drifting.nextClearBit(at);
      at = drifting.nextSetBit(from);
      int until = at < 0 ? run.length : at;
      if (from < until
          && series.time(run[until - 1]) - series.time(run[from])
              < (at < 0 ? 1 : STEPS) * series.rules().driftSpan()) {
        drifting.set(from, until);
      }
    }
  }

  /**
   * Page's cumulative sums, which tell in one pass whether a span of any length is too far off
   * along each axis.
   */
  private boolean[] mayDrift(int[] run) {
    Sums sums = new Sums(series);
    for (int i = 1; i < run.length; i++) {
      sums.add(run[i - 1], run[i]);
    }
    return sums.exceeded;
  }

  private static final class Sums {
    final boolean[] exceeded = new boolean[3];

    private final Series series;
    private final double rate;
    private final double[] ahead = new double[3];
    private final double[] behind = new double[3];

    Sums(Series series) {
      this.series = series;
      rate = series.rules().driftRate() / GpsTime.SECOND;
    }

    void add(int earlier, int later) {
      double allowed = rate * (double) (series.time(later) - series.time(earlier));
      for (int axis = 0; axis < 3; axis++) {
        double misfit = series.misfit(earlier, later, axis);
        ahead[axis] = positivePart(ahead[axis] + misfit - allowed);
        behind[axis] = positivePart(behind[axis] - misfit - allowed);
        exceeded[axis] |= Math.max(ahead[axis], behind[axis]) > series.allowance(later, axis);
      }
    }

    /** With no branch, which noise would make unforeseeable. */
    private static double positivePart(double value) {
      return (value + Math.abs(value)) / 2;
    }
  }

  private BitSet spans(int[] run, int axis, long steps, BitSet explained) {
    Series.Rules rules = series.rules();
    BitSet found = new BitSet();
    double[] sums = new double[run.length];
    for (int i = 1; i < run.length; i++) {
      sums[i] = sums[i - 1] + (explained.get(i) ? 0 : series.misfit(run[i - 1], run[i], axis));
      int from = (int) Math.max(0, i - steps);
      long span = series.time(run[i]) - series.time(run[from]);
      double excess =
          Math.abs(sums[i] - sums[from])
              - series.allowance(run[i], axis)
              - rules.driftRate() * (double) span / GpsTime.SECOND;
      // A slow tracker must be held to its rates too.
      boolean isShort = span <= rules.driftSpan() || (steps == STEPS && !rules.isSelfChecking());
      if (isShort && excess > 0 && excess > series.leeway(run[from], run[i])) {
        found.set(from + 1, i + 1);
      }
    }
    return found;
  }
}
