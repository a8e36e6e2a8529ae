package pdgs.level0.gaps;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Tells which counter each of some runs belongs to, and finds the gaps of each counter. */
final class CounterSorter {
  private final List<CounterRun> runs;
  private final List<Stray> strays;
  private final BiConsumer<Habit, Integer> habits;
  private final Activity activity;
  private final List<Gap> gaps = new ArrayList<>();

  /** Untimed losses of a counter that is not seen to step by one. */
  private final List<Gap> unproven = new ArrayList<>();

  private boolean anyErratic;

  /**
   * @param runs of every APID, in order
   * @param strays runs of far days that may belong among them
   * @param habits takes each habit found, with an APID that has it
   */
  CounterSorter(List<CounterRun> runs, List<Stray> strays, BiConsumer<Habit, Integer> habits) {
    this.runs = runs;
    this.strays = strays;
    this.habits = habits;
    activity = new Activity(runs);
  }

  List<Gap> gaps() {
    Map<Integer, Integer> shared = SharedCounters.find(runs);
    Collection<List<CounterRun>> counters =
        runs.stream()
            .collect(
                groupingBy(
                    run ->
                        (long) run.modulus() << 32 | shared.getOrDefault(run.apid(), run.apid())))
            .values();
    for (List<CounterRun> counter : counters) {
      if (shared.containsKey(counter.get(0).apid())) {
        note(Habit.SHARED, counter);
        follow(counter, true);
      } else if (countsByDestination(counter)) {
        note(Habit.PER_DESTINATION, counter);
        counter.stream()
            .collect(groupingBy(CounterRun::destination))
            .values()
            .forEach(each -> follow(each, false));
      } else {
        follow(counter, false);
      }
    }
    // Where some counters follow a clock and not their packets, these may do so too.
    unproven.forEach(loss -> gaps.add(anyErratic ? loss.undecided() : loss));
    return gaps;
  }

  /** Where the destination changes, does the count go on from that destination's or the APID's? */
  private static boolean countsByDestination(List<CounterRun> ofApid) {
    Map<Integer, CounterRun> latest = new HashMap<>();
    CounterRun previous = ofApid.get(0);
    int votes = 0;
    for (CounterRun run : ofApid) {
      CounterRun own = latest.put(run.destination(), run);
      if (run.destination() != previous.destination()) {
        votes += own != null && own.leadsTo(run) ? 1 : 0;
        votes -= previous.leadsTo(run) ? 1 : 0;
      }
      previous = run;
    }
    return votes > 0;
  }

  private void follow(List<CounterRun> counter, boolean shared) {
    List<Stray> own =
        strays.stream()
            .filter(stray -> counter.stream().anyMatch(run -> run.apid() == stray.run().apid()))
            .toList();
    CounterSearch search = new CounterSearch(counter, own, activity);
    search.habits().forEach(habit -> note(habit, counter));
    anyErratic |= search.habits().contains(Habit.ERRATIC);
    boolean stepsByOne =
        !search.habits().contains(Habit.CONSTANT_STEP)
            && counter.stream().mapToLong(CounterRun::packets).sum() > Streak.SHORT;
    for (Gap gap : search.gaps()) {
      if (gap.kind() != GapKind.LOSS) {
        gaps.add(gap);
      } else if (shared && isBeyondMargin(gap)) {
        gaps.add(gap.undecided());
      } else {
        boolean timed = gap.before().timed() && gap.after().timed();
        (timed || stepsByOne ? gaps : unproven).add(gap);
      }
    }
  }

  /** There an APID that this day lacks, and so does not see, may have taken the counts. */
  private static boolean isBeyondMargin(Gap gap) {
    return gap.before().day() != gap.after().day()
        && gap.before().until(gap.after()) > Margin.GRAIN;
  }

  private void note(Habit habit, List<CounterRun> counter) {
    counter.stream().map(CounterRun::apid).distinct().forEach(apid -> habits.accept(habit, apid));
  }
}
