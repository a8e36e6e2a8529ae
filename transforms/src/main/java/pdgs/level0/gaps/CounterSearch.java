package pdgs.level0.gaps;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** Finds the gaps and habits of one counter. */
final class CounterSearch {
  /** A count that is repeated this often is stuck. */
  private static final int STUCK = 3;

  private final List<Stray> strays;
  private final Activity activity;
  private final List<Gap> gaps = new ArrayList<>();
  private final Set<Habit> habits = EnumSet.noneOf(Habit.class);

  /**
   * @param runs the counter's, in order
   * @param strays runs of far days that may belong among them
   */
  CounterSearch(List<CounterRun> runs, List<Stray> strays, Activity activity) {
    this.strays = strays;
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

  /**
   * The ends of a partial counter are also searched with what lies beside it, so no break is
   * missed.
   */
  private void search(List<CounterRun> runs) {
    List<PartialCounter> partials = PartialCounter.findIn(runs);
    int from = 0;
    for (PartialCounter partial : partials) {
      habits.add(Habit.PARTIAL);
      searchWhole(runs.subList(from, partial.from() + 1));
      gaps.addAll(partial.gaps(strays, activity));
      from = partial.last();
    }
    searchWhole(runs.subList(from, runs.size()));
    partials.forEach(partial -> gaps.removeIf(partial::explains));
  }

  private void searchWhole(List<CounterRun> runs) {
    if (runs.isEmpty()) {
      return;
    }
    Counter counter = new Counter(runs.get(0).modulus(), 1);
    List<Streak> streaks = StreakJoiner.join(runs, counter);
    OptionalInt step = StepSurvey.step(streaks, counter);
    if (step.isEmpty()) {
      habits.add(Habit.ERRATIC);
      return;
    }
    if (step.getAsInt() > 1) {
      habits.add(Habit.CONSTANT_STEP);
      counter = new Counter(runs.get(0).modulus(), step.getAsInt());
      streaks = StreakJoiner.join(runs, counter);
    }
    ChainSearch chains = new ChainSearch(streaks, counter, activity);
    if (chains.areScraps()) {
      habits.add(Habit.ERRATIC);
    } else {
      gaps.addAll(chains.gaps(strays));
    }
  }
}
