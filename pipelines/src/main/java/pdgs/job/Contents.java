package pdgs.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import pdgs.level0.Holding;
import pdgs.level0.SplitIndex;
import pdgs.level0.StoreIndex;

/** The holdings of some indexed files, by subject and day. */
final class Contents {
  /** A holding, and the split that has it. */
  record Held(Holding holding, StoreIndex store, SplitIndex split) {
    StoreIndex.Choice choice() {
      return new StoreIndex.Choice(store.store(), split);
    }
  }

  private final Map<Integer, NavigableMap<Integer, List<Held>>> held = new HashMap<>();
  private final Map<Integer, Set<Integer>> subjectsByDay = new TreeMap<>();

  Contents(List<StoreIndex> stores) {
    for (StoreIndex store : stores) {
      for (SplitIndex split : store.splits()) {
        split
            .holdings()
            .forEach(
                holding -> {
                  held.computeIfAbsent(holding.subject(), subject -> new TreeMap<>())
                      .computeIfAbsent(holding.day(), day -> new ArrayList<>())
                      .add(new Held(holding, store, split));
                  subjectsByDay
                      .computeIfAbsent(holding.day(), day -> new HashSet<>())
                      .add(holding.subject());
                });
      }
    }
  }

  /** The days that have a record or a sample, in order. */
  Set<Integer> days() {
    return subjectsByDay.keySet();
  }

  Set<Integer> subjects(int day) {
    return subjectsByDay.getOrDefault(day, Set.of());
  }

  /** Both days are included. */
  Stream<Held> on(int subject, int fromDay, int toDay) {
    return of(subject).subMap(fromDay, true, toDay, true).values().stream().flatMap(List::stream);
  }

  /** The split with an APID's last packet before a day, however long ago. */
  Optional<Held> lastBefore(int apid, int day) {
    return Optional.ofNullable(of(apid).lowerEntry(day))
        .map(
            earlier ->
                Collections.max(
                    earlier.getValue(), Comparator.comparingLong(each -> each.holding.last())));
  }

  private NavigableMap<Integer, List<Held>> of(int subject) {
    return held.getOrDefault(subject, Collections.emptyNavigableMap());
  }
}
