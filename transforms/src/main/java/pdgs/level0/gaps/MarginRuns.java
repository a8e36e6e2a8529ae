package pdgs.level0.gaps;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.level0.gaps.CounterRuns.Role;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.storage.SpillWriter;
import pdgs.time.Utc;

/** Gives each of an APID's days the runs of its {@link Margins}. */
public record MarginRuns(Utc utc, Scratch scratch) {
  /** One day's batches, and its first and last runs. */
  private record Ends(
      List<CounterRuns> own, List<CounterRuns> head, List<CounterRuns> tail, ApidDay outline) {
    Stream<CounterRuns> give(Margin.Kind kind, int day) {
      return switch (kind) {
        case TAIL -> give(tail, day, Role.MARGIN);
        case HEAD -> give(head, day, Role.MARGIN);
        case FLIPPED -> give(own, day, Role.FLIPPED);
        case NEAREST -> give(own, day, Role.NEAREST);
        case PASSED -> Stream.empty();
      };
    }

    private static Stream<CounterRuns> give(List<CounterRuns> runs, int day, Role role) {
      return runs.stream().map(each -> new CounterRuns(day, each.apid(), role, each.rows()));
    }
  }

  /** Takes all the batches of one APID, and gives them back with the margins of their days. */
  public List<CounterRuns> withMargins(List<CounterRuns> batches) {
    Map<Integer, Ends> days = new HashMap<>();
    try (SharedFile file = new SharedFile(scratch.newFile("margins"))) {
      batches.stream()
          .collect(Collectors.groupingBy(CounterRuns::day))
          .forEach((day, own) -> days.put(day, ends(day, own, file)));
    }
    NavigableMap<Integer, ApidDay> outlines = new TreeMap<>();
    days.forEach((day, ends) -> outlines.put(day, ends.outline));
    Margins margins = new Margins(outlines, utc);
    List<CounterRuns> all = new ArrayList<>(batches);
    for (int day :
        outlines.keySet().stream().flatMap(day -> Stream.of(day, day + 1)).distinct().toList()) {
      for (Margin margin : margins.of(day)) {
        requireNonNull(days.get(margin.day())).give(margin.kind(), day).forEach(all::add);
      }
    }
    return all;
  }

  private Ends ends(int day, List<CounterRuns> own, SharedFile file) {
    long headEnd = Margin.headEnd(utc.startOf(day));
    List<CounterRun> head = new ArrayList<>();
    Tails tail = new Tails();
    long packets = 0;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    int lastCount = 0;
    RunReader reader = new RunReader(own);
    for (CounterRun run = reader.next(); run != null; run = reader.next()) {
      if (run.firstTime() < headEnd && head.size() < Tails.MAX_RUNS) {
        head.add(run);
      }
      tail.add(run);
      packets += run.packets();
      first = Math.min(first, run.firstTime());
      lastCount = run.lastTime() >= last ? run.lastCount() : lastCount;
      last = Math.max(last, run.lastTime());
    }
    return new Ends(
        own,
        spill(day, head, file),
        spill(day, tail.runs(), file),
        new ApidDay(first, last, lastCount, packets, packets));
  }

  private static List<CounterRuns> spill(int day, List<CounterRun> runs, SharedFile file) {
    SpillWriter rows = new SpillWriter();
    runs.forEach(run -> rows.add(run.apid(), run.toRow()));
    return rows.finish(
        file, day, (apid, spill) -> new CounterRuns(day, apid.intValue(), Role.MARGIN, spill));
  }
}
