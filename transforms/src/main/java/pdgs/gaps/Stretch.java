package pdgs.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs of one counter with no break in count or pace. Other packets may lie among them, as they do
 * after a clock is set back.
 *
 * @param shortest the least time between two of its packets
 */
record Stretch(CounterRun first, CounterRun last, long packets, long shortest, long longest) {
  /** So few packets prove nothing by agreeing with each other. */
  static final int SHORT = 4;

  /** A long wait that is at most this many times those beside it is the packets' own slow pace. */
  static final int PACE = 4;

  private static final int NONE = -1;

  static Stretch of(CounterRun run) {
    return new Stretch(run, run, run.packets(), run.shortest(), run.longest());
  }

  /** Joins a counter's runs. The stretches are in the order of their first packets. */
  static List<Stretch> join(List<CounterRun> runs, Counter counter) {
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
    List<Stretch> stretches = new ArrayList<>();
    int[] stretchOf = new int[runs.size()];
    for (int i = 0; i < runs.size(); i++) {
      CounterRun run = runs.get(i);
      int before = previous[i];
      if (before != NONE
          && (!run.timed()
              || keepsPace(
                  waitBefore[i],
                  pace(runs.get(before), waitBefore[before]),
                  pace(run, waitAfter[i])))) {
        stretchOf[i] = stretchOf[before];
        stretches.set(stretchOf[i], stretches.get(stretchOf[i]).followedBy(run));
      } else {
        stretchOf[i] = stretches.size();
        stretches.add(of(run));
      }
    }
    return stretches;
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
        && (wait <= CounterRun.MAX_SILENCE || (Double.isFinite(pace) && wait <= PACE * pace));
  }

  private Stretch followedBy(CounterRun run) {
    long wait = timed() ? (long) last.until(run) : 0;
    return new Stretch(
        first,
        run,
        packets + run.packets(),
        Math.min(wait, Math.min(shortest, run.shortest())),
        Math.max(wait, Math.max(longest, run.longest())));
  }

  int firstCount() {
    return first.firstCount();
  }

  int lastCount() {
    return last.lastCount();
  }

  boolean timed() {
    return first.timed();
  }

  boolean isShort() {
    return packets <= SHORT;
  }

  /** Nanoseconds from its last packet to the other's first. */
  double until(Stretch next) {
    return last.until(next.first);
  }
}
