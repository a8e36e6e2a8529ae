package pdgs.gaps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.gaps.CounterRuns.Role;
import pdgs.storage.Scratch;
import pdgs.storage.SpillWriter;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Lends the ends of each of an APID's days to the days whose {@link Margins} they are. */
public record MarginLender(Utc utc, Scratch scratch) {
  /** One day's batches, and its first and last runs. */
  private record Ends(
      List<CounterRuns> own, List<CounterRuns> head, List<CounterRuns> tail, Span span) {}

  private record Span(long packets, long first, long last, int lastCount) {
    boolean isLone() {
      return packets <= Margins.LONE;
    }
  }

  /** Takes all the batches of one APID, and gives them back with the margins of their days. */
  public List<CounterRuns> lend(List<CounterRuns> batches) {
    NavigableMap<Integer, Ends> days = new TreeMap<>();
    batches.stream()
        .collect(Collectors.groupingBy(CounterRuns::day))
        .forEach((day, own) -> days.put(day, ends(day, own)));
    List<CounterRuns> all = new ArrayList<>(batches);
    days.forEach(
        (day, ends) -> {
          lendNeighbours(days, day, ends, all);
          if (ends.span.isLone() && ends.span.first != GpsTime.NONE) {
            lendStrays(days, day, ends, all);
          }
        });
    return all;
  }

  private void lendStrays(
      NavigableMap<Integer, Ends> days, int day, Ends ends, List<CounterRuns> all) {
    Predicate<Integer> isLone = other -> days.getOrDefault(other, ends).span.isLone();
    Map<Integer, Role> roles = new TreeMap<>();
    Margins.flippedDays(ends.span.first, ends.span.last, utc).stream()
        .filter(isLone.negate())
        .forEach(other -> roles.put(other, Role.FLIPPED));
    Map.Entry<Integer, Ends> before = days.lowerEntry(day);
    if (before == null
        || !Margins.goesOn(
            ends.span.lastCount - before.getValue().span.lastCount, day - before.getKey())) {
      Stream.of(days.headMap(day, false).descendingKeySet(), days.tailMap(day, false).keySet())
          .flatMap(side -> Margins.nearestBusy(side, isLone))
          .forEach(other -> roles.put(other, Role.NEAREST));
    }
    roles.forEach((other, role) -> lend(ends.own, other, role, all));
  }

  private void lendNeighbours(
      NavigableMap<Integer, Ends> days, int day, Ends ends, List<CounterRuns> all) {
    List<Ends> past = throughLoneDays(days.headMap(day, false).descendingMap());
    past.forEach(earlier -> lend(earlier.tail, day, Role.MARGIN, all));
    if (Margins.reaches(ends.span.last, utc.startOf(day + 1L))) {
      Ends next = days.get(day + 1);
      if (next != null) {
        lend(next.head, day, Role.MARGIN, all);
      } else {
        // Its counter may be one that it shares with an APID of the next day.
        lend(ends.tail, day + 1, Role.MARGIN, all);
      }
    } else if (ends.span.isLone()
        && past.size() < Margins.MAX_DAYS
        && past.stream().allMatch(earlier -> earlier.span.isLone())) {
      // At the start of an APID, only a later day can show whether these are wild stamps of a
      // steady stream.
      throughLoneDays(days.tailMap(day, false)).stream()
          .filter(later -> !later.span.isLone())
          .forEach(later -> lend(later.tail, day, Role.MARGIN, all));
    }
  }

  private static List<Ends> throughLoneDays(Map<Integer, Ends> days) {
    return Margins.throughLoneDays(days.values(), day -> day.span.isLone());
  }

  private static void lend(List<CounterRuns> runs, int day, Role role, List<CounterRuns> all) {
    runs.forEach(each -> all.add(new CounterRuns(day, each.apid(), role, each.rows())));
  }

  private Ends ends(int day, List<CounterRuns> own) {
    long headEnd = Margins.headEnd(utc.startOf(day));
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
        own, spill(day, head), spill(day, tail.runs()), new Span(packets, first, last, lastCount));
  }

  private List<CounterRuns> spill(int day, List<CounterRun> runs) {
    SpillWriter rows = new SpillWriter("margin");
    runs.forEach(run -> rows.add(run.apid(), run.toRow()));
    return rows.finish(
        scratch, day, (apid, spill) -> new CounterRuns(day, apid.intValue(), Role.MARGIN, spill));
  }
}
