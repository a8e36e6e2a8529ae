package pdgs.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import pdgs.index.DaySummary;
import pdgs.index.SplitIndex;
import pdgs.index.StoreIndex;

/** The summaries of some indexed files, by subject and day. */
final class IndexByDay {
  /** A summary, and the split that has it. */
  record Located(DaySummary summary, StoreIndex store, SplitIndex split) {
    StoreIndex.Choice choice() {
      return new StoreIndex.Choice(store.store(), split);
    }
  }

  private final Map<Integer, NavigableMap<LocalDate, List<Located>>> located = new HashMap<>();
  private final Map<LocalDate, Set<Integer>> subjectsByDay = new TreeMap<>();

  IndexByDay(List<StoreIndex> stores) {
    for (StoreIndex store : stores) {
      for (SplitIndex split : store.splits()) {
        split
            .summaries()
            .forEach(
                summary -> {
                  located
                      .computeIfAbsent(summary.subject(), subject -> new TreeMap<>())
                      .computeIfAbsent(summary.date(), day -> new ArrayList<>())
                      .add(new Located(summary, store, split));
                  subjectsByDay
                      .computeIfAbsent(summary.date(), day -> new HashSet<>())
                      .add(summary.subject());
                });
      }
    }
  }

  /** The days that have a record or a sample, in order. */
  Set<LocalDate> days() {
    return subjectsByDay.keySet();
  }

  Set<Integer> subjects(LocalDate day) {
    return subjectsByDay.getOrDefault(day, Set.of());
  }

  List<Located> on(int subject, LocalDate day) {
    return of(subject).getOrDefault(day, List.of());
  }

  /** Both days are included. */
  Stream<Located> on(int subject, LocalDate fromDay, LocalDate toDay) {
    return of(subject).subMap(fromDay, true, toDay, true).values().stream().flatMap(List::stream);
  }

  Stream<LocalDate> daysOf(int subject) {
    return of(subject).keySet().stream();
  }

  private NavigableMap<LocalDate, List<Located>> of(int subject) {
    return located.getOrDefault(subject, Collections.emptyNavigableMap());
  }
}
