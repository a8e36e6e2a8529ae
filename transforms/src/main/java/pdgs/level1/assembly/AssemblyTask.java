package pdgs.level1.assembly;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.storage.Spill;
import pdgs.time.GpsTime;

/**
 * The pieces from which some days' items of one assembly are put together.
 *
 * @param days those whose items it writes
 */
public record AssemblyTask(Set<Integer> days, List<Pieces> pieces) implements Serializable {
  /**
   * Shares out one assembly's work by day, each with the pieces near enough to be of its items. A
   * piece with no time at all can be of any day's, so with one of those it is all one task.
   */
  public static List<AssemblyTask> plan(List<Pieces> all) {
    NavigableMap<Integer, List<Pieces>> byDay =
        all.stream().collect(Collectors.groupingBy(Pieces::day, TreeMap::new, Collectors.toList()));
    if (all.stream().anyMatch(pieces -> pieces.first() == GpsTime.NONE)) {
      return List.of(new AssemblyTask(Set.copyOf(byDay.keySet()), all));
    }
    List<AssemblyTask> tasks = new ArrayList<>();
    byDay.forEach(
        (day, own) -> {
          long from =
              own.stream().mapToLong(Pieces::first).min().orElseThrow() - Piece.MAX_SPREAD_NS;
          long to = own.stream().mapToLong(Pieces::last).max().orElseThrow() + Piece.MAX_SPREAD_NS;
          tasks.add(
              new AssemblyTask(
                  Set.of(day),
                  byDay.subMap(day - 1, true, day + 1, true).values().stream()
                      .flatMap(List::stream)
                      .filter(near -> near.last() >= from && near.first() <= to)
                      .toList()));
        });
    return tasks;
  }

  public String assembly() {
    return pieces.get(0).assembly();
  }

  /** Its pieces' rows, in the order of level 0. */
  Stream<Spill> spills() {
    return pieces.stream().map(Pieces::rows).sorted(Comparator.comparingLong(Spill::order));
  }
}
