package pdgs.level0.gaps;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The last runs of each APID and destination among those seen: what the next ones follow. */
final class Tails {
  static final int MAX_RUNS = 512;

  private final Map<Long, Deque<CounterRun>> tails = new HashMap<>();

  void add(CounterRun run) {
    Deque<CounterRun> tail =
        tails.computeIfAbsent(
            (long) run.destination() << 32 | run.apid(), key -> new ArrayDeque<>());
    tail.add(run);
    long start = Margin.tailStart(run.lastTime());
    while (tail.size() > MAX_RUNS || tail.element().lastTime() < start) {
      tail.remove();
    }
  }

  List<CounterRun> runs() {
    return tails.values().stream().flatMap(Deque::stream).sorted(CounterRun.ORDER).toList();
  }
}
