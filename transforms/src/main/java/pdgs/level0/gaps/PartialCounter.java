package pdgs.level0.gaps;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A time in which an APID has only one of its periodic reports, as in a product that leaves the
 * others out. The counts that these took are no loss.
 *
 * @param from the place of its first run among the counter's; each run is one packet
 * @param least the smallest rise of the count in one period
 * @param most the largest
 */
record PartialCounter(int from, List<CounterRun> runs, int least, int most) {
  /** Among whole data, fewer lone reports in a row are what heavy loss can leave by chance. */
  private static final int MIN_REPORTS = 8;

  static List<PartialCounter> findIn(List<CounterRun> runs) {
    List<PartialCounter> found = new ArrayList<>();
    for (int from = 0, to; from < runs.size(); from = Math.max(to, from + 1)) {
      to = from;
      while (to < runs.size() && isLoneReport(runs.get(to), runs.get(from))) {
        to++;
      }
      if (to - from >= Math.min(MIN_REPORTS, runs.size())) {
        List<CounterRun> own = runs.subList(from, to);
        IntSummaryStatistics steps =
            IntStream.range(1, own.size())
                .filter(i -> periods(own.get(i - 1), own.get(i)) == 1)
                .map(i -> rise(own.get(i - 1), own.get(i)))
                .filter(rise -> rise > 1 && rise <= Counter.FEW)
                .summaryStatistics();
        if (steps.getCount() > 0) {
          found.add(new PartialCounter(from, own, steps.getMin(), steps.getMax()));
        }
      }
    }
    return found;
  }

  private static boolean isLoneReport(CounterRun run, CounterRun first) {
    return run.packets() == 1 && run.report().periodNs() > 0 && run.report().equals(first.report());
  }

  private static long periods(CounterRun before, CounterRun after) {
    long period = Math.max(before.report().periodNs(), after.report().periodNs());
    return Math.round(before.until(after) / (double) period);
  }

  private static int rise(CounterRun before, CounterRun after) {
    return (after.firstCount() - before.lastCount()) & (before.modulus() - 1);
  }

  /** The place of its last run. */
  int last() {
    return from + runs.size() - 1;
  }

  /** Its gaps, whose losses count only the report that it has. */
  List<Gap> gaps(List<Stray> strays, Activity activity) {
    if (least == most) {
      Counter counter = new Counter(runs.get(0).modulus(), least);
      ChainSearch chains = new ChainSearch(StreakJoiner.join(runs, counter), counter, activity);
      if (!chains.areScraps()) {
        return chains.gaps(strays);
      }
    }
    // With no steady step only the clock counts reports, and the counter can but agree.
    List<Gap> gaps = new ArrayList<>();
    for (int i = 1; i < runs.size(); i++) {
      CounterRun before = runs.get(i - 1);
      CounterRun after = runs.get(i);
      long periods = periods(before, after);
      long beyondLeast = Math.floorMod(rise(before, after) - periods * least, before.modulus());
      long leeway = periods * (most - least);
      if (periods < 1 || beyondLeast > leeway || leeway >= before.modulus() / 2) {
        gaps.add(new Gap(before, after, GapKind.UNKNOWN, 0));
      } else if (periods > 1) {
        gaps.add(new Gap(before, after, GapKind.LOSS, periods - 1));
      }
    }
    return gaps;
  }

  /** Whether a gap at one of its ends is only the reports that were left out in one period. */
  boolean explains(Gap gap) {
    long periods = periods(gap.before(), gap.after());
    return (gap.after().equals(runs.get(0)) || gap.before().equals(runs.get(runs.size() - 1)))
        && (periods == 0 || periods == 1)
        && rise(gap.before(), gap.after()) <= most;
  }
}
