package pdgs.screening;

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
    for (int axis = 0; axis < 3; axis++) {
      if (mayDrift(run, axis)) {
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

  /** A unit that has drifted is not back just because it keeps to its rates for a moment. */
  private void addLulls(int[] run, BitSet drifting) {
    for (int at = drifting.nextSetBit(0); at >= 0; ) {
      int from = drifting.nextClearBit(at);
      at = drifting.nextSetBit(from);
      int until = at < 0 ? run.length : at;
      if (from < until
          && series.time(run[until - 1]) - series.time(run[from]) < series.rules().driftSpan()) {
        drifting.set(from, until);
      }
    }
  }

  /** Page's cumulative sums, which tell in one pass whether a span of any length is too far off. */
  private boolean mayDrift(int[] run, int axis) {
    double rate = series.rules().driftRate() / GpsTime.SECOND;
    double ahead = 0;
    double behind = 0;
    for (int i = 1; i < run.length; i++) {
      double misfit = series.misfit(run[i - 1], run[i], axis);
      double allowed = rate * (double) (series.time(run[i]) - series.time(run[i - 1]));
      ahead = ahead + misfit > allowed ? ahead + misfit - allowed : 0;
      behind = behind - misfit > allowed ? behind - misfit - allowed : 0;
      if (ahead + behind > 0 && Math.max(ahead, behind) > series.allowance(run[i], axis)) {
        return true;
      }
    }
    return false;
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
      if (span <= rules.driftSpan() && excess > 0 && excess > series.leeway(run[from], run[i])) {
        found.set(from + 1, i + 1);
      }
    }
    return found;
  }
}
