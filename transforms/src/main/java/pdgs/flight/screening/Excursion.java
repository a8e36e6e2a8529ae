package pdgs.flight.screening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * Finds where a unit wandered off before it jumped back, or jumped off and then crept back. No step
 * shows that, and so both sides of the jump would be in doubt. But the far side goes on from the
 * motion as it was before the unit left it.
 */
record Excursion(Series series) {
  /** Samples are tried at distances from the jump that grow by this factor. */
  private static final double GROWTH = 1.1;

  /** The far side goes on from a sample if it misses that by under this share of the jump. */
  private static final double MET = 1.0 / 8;

  /**
   * That must hold for this many tries in a row. They then span a factor of 1.4 or more, which a
   * miss that only passes through zero, as biased rates give, cannot.
   */
  private static final int TRIES = 5;

  private static final double SPAN = 1.4;

  /** Marks the samples that strayed, by their places in two runs that follow one another. */
  void between(int[] before, BitSet inBefore, int[] after, BitSet inAfter) {
    int last = before[before.length - 1];
    int first = after[0];
    if (!isRecent(last, first) || series.links(last, first) || series.nearlyLinks(last, first)) {
      return;
    }
    int tail = strayed(before.length, i -> miss(before[before.length - 1 - i], first));
    inBefore.set(before.length - tail, before.length);
    inAfter.set(0, strayed(after.length, i -> miss(last, after[i])));
  }

  private boolean isRecent(int earlier, int later) {
    return series.time(later) - series.time(earlier) <= series.rules().recall();
  }

  private double miss(int earlier, int later) {
    return isRecent(earlier, later) ? series.departure(earlier, later) : Double.NaN;
  }

  /** How many samples lie between the jump and the motion that its far side goes on from. */
  private static int strayed(int size, IntToDoubleFunction miss) {
    double jump = miss.applyAsDouble(0);
    int[] places = new int[2 * TRIES];
    double[] misses = new double[places.length];
    int met = 0;
    for (int at = 1; at < size; at = (int) Math.max(at + 1, at * GROWTH)) {
      misses[met] = miss.applyAsDouble(at);
      if (Double.isNaN(misses[met])) {
        return 0;
      }
      places[met] = at;
      met = misses[met] < MET * jump ? met + 1 : 0;
      if (met == places.length || (met >= TRIES && at >= SPAN * places[0])) {
        double enough = 2 * Arrays.stream(misses, 0, met).min().orElseThrow() + jump / 100;
        int nearest = 0;
        while (misses[nearest] > enough) {
          nearest++;
        }
        return places[nearest];
      }
    }
    return 0;
  }
}
