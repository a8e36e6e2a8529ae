package pdgs.level0.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Joins a counter's runs into {@link Streak}s. */
final class StreakJoiner {
  private static final int NONE = -1;

  private StreakJoiner() {}

  /** The streaks are in the order of their first packets. */
  static List<Streak> join(List<CounterRun> runs, Counter counter) {
    int[] previous = predecessors(runs, counter);
    double[] waitBefore = new double[runs.size()];
    double[] waitAfter = new double[runs.size()];
    Arrays.fill(waitBefore, Double.POSITIVE_INFINITY);
    Arrays.fill(waitAfter, Double.POSITIVE_INFINITY);
    for (int i = 0; i < runs.size(); i++) {
      if (previous[i] != NONE) {
        waitBefore[i] = runs.get(previous[i]).until(runs.get(i));
        waitAfter[previous[i]] = waitBefore[i];
      }
    }
    List<Streak> streaks = new ArrayList<>();
    int[] streakOf = new int[runs.size()];
    for (int i = 0; i < runs.size(); i++) {
      CounterRun run = runs.get(i);
      int before = previous[i];
      if (before != NONE
          && (!run.timed()
              || keepsPace(
                  waitBefore[i],
                  pace(runs.get(before), waitBefore[before]),
                  pace(run, waitAfter[i])))) {
        streakOf[i] = streakOf[before];
        streaks.set(streakOf[i], streaks.get(streakOf[i]).followedBy(run));
      } else {
        streakOf[i] = streaks.size();
        streaks.add(Streak.of(run));
      }
    }
    return streaks;
  }

  /** For each run, the latest one before it that ends with the count before its first. */
  private static int[] predecessors(List<CounterRun> runs, Counter counter) {
    int[] previous = new int[runs.size()];
    // For each count, a stack of the timed runs that await it.
    Map<Integer, Integer> awaiting = new HashMap<>();
    int[] beneath = new int[runs.size()];
    long[] packetsThrough = new long[runs.size()];
    long packets = 0;
    for (int i = 0; i < runs.size(); i++) {
      CounterRun run = runs.get(i);
      previous[i] = NONE;
      if (run.timed()) {
        int top = awaiting.getOrDefault(run.firstCount(), NONE);
        if (top != NONE && packets - packetsThrough[top] < counter.turn() / 2) {
          previous[i] = top;
          awaiting.put(run.firstCount(), beneath[top]);
        }
        int next = counter.next(run.lastCount());
        beneath[i] = awaiting.getOrDefault(next, NONE);
        awaiting.put(next, i);
      } else if (i > 0
          && !runs.get(i - 1).timed()
          && counter.next(runs.get(i - 1).lastCount()) == run.firstCount()) {
        previous[i] = i - 1;
      }
      packets += run.packets();
      packetsThrough[i] = packets;
    }
    return previous;
  }

  private static double pace(CounterRun run, double waitBeyond) {
    return run.packets() > 1 ? (double) run.longest() : waitBeyond;
  }

  private static boolean keepsPace(double wait, double before, double after) {
    double pace = Math.min(before, after);
    return wait >= 0
        && (wait <= CounterRun.MAX_SILENCE
            || (Double.isFinite(pace) && wait <= Streak.PACE * pace));
  }
}
