package pdgs.gaps;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import pdgs.gaps.Chains.Chain;

/** Finds the gaps and habits of one counter. */
final class CounterSearch {
  /** A count that is repeated this often is stuck. */
  private static final int STUCK = 3;

  /** A counter that falls into this many chains, of a few packets each, is erratic. */
  private static final int SCRAPS = 3;

  private final List<CounterRun> flipped;
  private final Activity activity;
  private final List<Gap> gaps = new ArrayList<>();
  private final Set<Habit> habits = EnumSet.noneOf(Habit.class);

  /**
   * @param runs the counter's, in order
   * @param flipped runs of far days that may belong among them
   */
  CounterSearch(List<CounterRun> runs, List<CounterRun> flipped, Activity activity) {
    this.flipped = flipped;
    this.activity = activity;
    int from = 0;
    for (int at = 1; at < runs.size(); at++) {
      int end = endOfRepeats(runs, at);
      if (end - at >= STUCK) {
        habits.add(Habit.STUCK);
        search(runs.subList(from, at));
        if (end < runs.size()) {
          resume(runs.get(end - 1), runs.get(end));
        }
        from = end;
        at = end;
      }
    }
    search(runs.subList(from, runs.size()));
  }

  List<Gap> gaps() {
    return gaps;
  }

  Set<Habit> habits() {
    return habits;
  }

  private static int endOfRepeats(List<CounterRun> runs, int start) {
    int count = runs.get(start - 1).lastCount();
    int end = start;
    while (end < runs.size()
        && runs.get(end).packets() == 1
        && runs.get(end).firstCount() == count) {
      end++;
    }
    return end;
  }

  private void resume(CounterRun stuck, CounterRun next) {
    if (!stuck.leadsTo(next) && next.firstCount() != stuck.lastCount()) {
      gaps.add(new Gap(stuck, next, next.firstCount() == 0 ? GapKind.RESTART : GapKind.UNKNOWN, 0));
    }
  }

  private void search(List<CounterRun> runs) {
    if (runs.isEmpty()) {
      return;
    }
    Counter counter = new Counter(runs.get(0).modulus(), 1);
    List<Stretch> stretches = Stretch.join(runs, counter);
    OptionalInt step = StepSurvey.step(stretches, counter);
    if (step.isEmpty()) {
      habits.add(Habit.ERRATIC);
      return;
    }
    if (step.getAsInt() > 1) {
      habits.add(Habit.CONSTANT_STEP);
      counter = new Counter(runs.get(0).modulus(), step.getAsInt());
      stretches = Stretch.join(runs, counter);
    }
    search(stretches, counter);
  }

  private void search(List<Stretch> stretches, Counter counter) {
    Judge judge = new Judge(stretches, counter, activity);
    Chains chains = new Chains(stretches, counter, judge);
    List<Chain> all = chains.all();
    if (isScrappy(all)) {
      habits.add(Habit.ERRATIC);
      return;
    }
    Holes holes = new Holes(stretches, counter, chains, judge);
    flipped.forEach(holes::fillWithFlipped);
    Set<Integer> strays = strays(all, stretches, holes);
    List<Chain> rest =
        chains.linkByCount(all.stream().filter(chain -> !strays.contains(chain.head())).toList());
    for (Chain chain : chains.all()) {
      if (!strays.contains(chain.head()) || !chain.isShort()) {
        addGapsWithin(chain, chains, holes, judge);
      }
    }
    // Nothing ties the remaining chains together but their order.
    Chain latest = null;
    for (Chain chain : rest) {
      if (latest != null) {
        boolean lone = latest.isLone() || chain.isLone();
        Gap gap = judge.gap(latest.tail(), chain.head(), lone);
        if (gap != null) {
          gaps.add(gap);
        }
      }
      latest = latest == null || endsLater(chain, latest, stretches) ? chain : latest;
    }
  }

  private void addGapsWithin(Chain chain, Chains chains, Holes holes, Judge judge) {
    for (int before = chain.head(); before != chain.tail(); before = chains.next(before)) {
      int after = chains.next(before);
      Gap gap = judge.gap(before, after);
      long filled = holes.filled(before);
      if (gap != null && chain.isLone() && judge.hasClock(before, after)) {
        // Stamps that are wrong alike keep a steady stream's rhythm among themselves.
        gaps.add(gap.undecided());
      } else if (gap != null && (filled == 0 || filled < gap.missing())) {
        gaps.add(new Gap(gap.before(), gap.after(), gap.kind(), gap.missing() - filled));
      }
    }
  }

  private static boolean isScrappy(List<Chain> chains) {
    return chains.size() >= SCRAPS
        && (long) Stretch.SHORT * chains.size() >= chains.stream().mapToLong(Chain::packets).sum();
  }

  /**
   * The heads of the chains that fill a hole, and of the short ones that intrude on a sound chain.
   */
  private static Set<Integer> strays(List<Chain> all, List<Stretch> stretches, Holes holes) {
    Set<Integer> strays = new HashSet<>();
    Chain latest = null;
    for (Chain chain : all) {
      boolean intrudes = latest != null && chain.isShort() && !endsLater(chain, latest, stretches);
      if (holes.fill(chain) || intrudes) {
        strays.add(chain.head());
      } else {
        latest = latest == null || endsLater(chain, latest, stretches) ? chain : latest;
      }
    }
    return strays;
  }

  private static boolean endsLater(Chain one, Chain other, List<Stretch> stretches) {
    return CounterRun.ORDER.compare(
            stretches.get(one.tail()).last(), stretches.get(other.tail()).last())
        > 0;
  }
}
