package pdgs.job;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.level0.Holding;
import pdgs.level0.SplitIndex;
import pdgs.level0.StoreIndex;
import pdgs.level1.Level1Settings;
import pdgs.mission.Mission;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * Works out from the archive's index which splits each day needs, so that a day built alone equals
 * the same day built with all the rest.
 */
final class DayPlanner {
  /** Pieces of an item, and reports of the orbit's number, count for half a day. */
  private static final long HALF_DAY = GpsTime.DAY / 2;

  /** Copies of an untimed packet are looked for this far into other days. */
  private static final long UNTIMED_REACH = 3 * 3600 * GpsTime.SECOND;

  private record Held(Holding holding, StoreIndex store, SplitIndex split) {}

  private final Utc utc;
  private final long sampleMargin;

  /** By subject, and then by day. */
  private final Map<Integer, NavigableMap<Integer, List<Held>>> held = new HashMap<>();

  private final Map<Integer, Set<Integer>> subjectsByDay = new TreeMap<>();

  DayPlanner(List<StoreIndex> stores, Mission mission, Level1Settings level1) {
    utc = mission.utc();
    sampleMargin = level1.margin(mission);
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

  DayPlan plan(int day) {
    List<Held> own = on(Holding.RECORDS, day, day).toList();
    List<Held> needed = new ArrayList<>(own);
    if (days().contains(day)) {
      long start = utc.startOf(day);
      long end = utc.startOf(day + 1L);
      needed.addAll(near(Holding.SAMPLES, day, start - sampleMargin, end + sampleMargin));
      boolean hasReports = on(Holding.ORBIT_NUMBERS, day, day).findAny().isPresent();
      needed.addAll(
          hasReports
              ? List.of()
              : near(Holding.ORBIT_NUMBERS, day, start - HALF_DAY, end + HALF_DAY));
      needed.addAll(nearOwn(Holding.PIECES, day, HALF_DAY));
      needed.addAll(nearOwn(Holding.UNTIMED, day, UNTIMED_REACH));
      needed.addAll(predecessors(day));
    }
    Set<Integer> ownRanks =
        own.stream().map(each -> each.store.store().rank()).collect(Collectors.toSet());
    Collection<StoreIndex> stores =
        needed.stream()
            .collect(
                Collectors.toMap(
                    each -> each.store.store().rank(), Held::store, (a, b) -> a, TreeMap::new))
            .values();
    return new DayPlan(
        day,
        needed.stream()
            .map(each -> new StoreIndex.Choice(each.store.store(), each.split))
            .collect(Collectors.toSet()),
        stores.stream().filter(store -> ownRanks.contains(store.store().rank())).toList(),
        stores.stream().filter(store -> !ownRanks.contains(store.store().rank())).toList(),
        needed.stream()
            .map(each -> fingerprint(each.holding))
            .collect(Collectors.toCollection(TreeSet::new)));
  }

  /**
   * A predecessor matters by its time and count alone, so other changes to its store leave this day
   * as it is.
   */
  private static String fingerprint(Holding holding) {
    return HexFormat.of()
        .toHexDigits(
            (holding.digest() * 31 + holding.subject()) * 0x9E3779B97F4A7C15L + holding.last());
  }

  private Stream<Held> on(int subject, int fromDay, int toDay) {
    return held
        .getOrDefault(subject, Collections.emptyNavigableMap())
        .subMap(fromDay, true, toDay, true)
        .values()
        .stream()
        .flatMap(List::stream);
  }

  private List<Held> near(int subject, int day, long from, long to) {
    return on(subject, day - 1, day + 1)
        .filter(each -> each.holding.last() >= from && each.holding.first() <= to)
        .toList();
  }

  /**
   * What lies within reach of the day's own. Packets with no time at all can go with those of any
   * day.
   */
  private List<Held> nearOwn(int subject, int day, long reach) {
    List<Held> own = on(subject, day, day).toList();
    if (own.isEmpty() || day == 0) {
      return own.isEmpty() ? own : on(subject, Integer.MIN_VALUE, Integer.MAX_VALUE).toList();
    }
    long first = own.stream().mapToLong(each -> each.holding.first()).min().orElseThrow();
    long last = own.stream().mapToLong(each -> each.holding.last()).max().orElseThrow();
    Stream<Held> undated = subject == Holding.PIECES ? on(subject, 0, 0) : Stream.empty();
    return Stream.concat(near(subject, day, first - reach, last + reach).stream(), undated)
        .toList();
  }

  /**
   * For each of the day's APIDs, the split with its last packet before that day, however long ago.
   */
  private List<Held> predecessors(int day) {
    return requireNonNull(subjectsByDay.get(day)).stream()
        .filter(subject -> subject >= 0)
        .flatMap(
            apid -> Optional.ofNullable(requireNonNull(held.get(apid)).lowerEntry(day)).stream())
        .map(
            earlier ->
                Collections.max(
                    earlier.getValue(), Comparator.comparingLong(each -> each.holding.last())))
        .toList();
  }
}
