package pdgs.job;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.job.Contents.Held;
import pdgs.level0.Holding;
import pdgs.level0.PublishedReader;
import pdgs.level0.StoreIndex;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * Works out from the index which splits each day needs, of the stores and of published level 0, so
 * that a day built alone equals the same day built with all the rest.
 */
final class DayPlanner {
  /** Pieces of an item, and reports of the orbit's number, count for half a day. */
  private static final long HALF_DAY = GpsTime.DAY / 2;

  /** Copies of an untimed packet are looked for this far into other days. */
  private static final long UNTIMED_REACH = 3 * 3600 * GpsTime.SECOND;

  private final Utc utc;
  private final long sampleMargin;
  private final Contents stores;
  private final Contents published;
  private final Set<StoreIndex> publishedFiles = Collections.newSetFromMap(new IdentityHashMap<>());

  DayPlanner(Job job, Contents stores, List<StoreIndex> published) {
    utc = job.mission().utc();
    sampleMargin = job.level1().margin(job.mission().mission());
    this.stores = stores;
    this.published = new Contents(published);
    publishedFiles.addAll(published);
  }

  /** The days that have a record or a sample. */
  Stream<Integer> days() {
    return Stream.concat(stores.days().stream(), published.days().stream()).distinct();
  }

  Set<Integer> apids(int day) {
    return Stream.concat(stores.subjects(day).stream(), published.subjects(day).stream())
        .filter(subject -> subject >= 0)
        .collect(Collectors.toSet());
  }

  DayPlan plan(int day) {
    List<Held> own = on(Holding.RECORDS, day, day).toList();
    List<Held> needed = new ArrayList<>(own);
    boolean touched = stores.days().contains(day);
    if (touched || published.days().contains(day)) {
      long start = utc.startOf(day);
      long end = utc.startOf(day + 1L);
      needed.addAll(near(Holding.SAMPLES, day, start - sampleMargin, end + sampleMargin));
      if (on(Holding.ORBIT_NUMBERS, day, day).findAny().isEmpty()) {
        needed.addAll(near(Holding.ORBIT_NUMBERS, day, start - HALF_DAY, end + HALF_DAY));
      }
      needed.addAll(nearOwn(Holding.PIECES, day, HALF_DAY));
      needed.addAll(nearOwn(Holding.UNTIMED, day, UNTIMED_REACH));
    }
    Set<Long> fingerprints = fingerprints(needed);
    for (int apid : apids(day)) {
      List<Held> before =
          Stream.of(stores, published)
              .flatMap(each -> each.lastBefore(apid, day).stream())
              .toList();
      needed.addAll(before);
      // A predecessor matters by its time and count alone, wherever it is read from.
      before.stream()
          .map(Held::holding)
          .max(Comparator.comparingLong(Holding::last))
          .ifPresent(last -> fingerprints.add(fingerprint(last)));
    }
    Collection<StoreIndex> ownStores = storesOf(own).values();
    SortedMap<Integer, StoreIndex> context = storesOf(needed);
    ownStores.forEach(store -> context.remove(store.store().rank()));
    return new DayPlan(
        day,
        needed.stream().filter(this::isOfStore).map(Held::choice).collect(Collectors.toSet()),
        needed.stream()
            .filter(each -> !isOfStore(each))
            .map(Held::choice)
            .collect(Collectors.toSet()),
        List.copyOf(ownStores),
        List.copyOf(context.values()),
        fingerprints,
        fingerprints(own),
        touched,
        touched
            || published
                .on(Holding.SAMPLES, day, day)
                .anyMatch(each -> PublishedReader.day(each.store().store()) != day));
  }

  private boolean isOfStore(Held held) {
    return !publishedFiles.contains(held.store());
  }

  private SortedMap<Integer, StoreIndex> storesOf(List<Held> held) {
    SortedMap<Integer, StoreIndex> byRank = new TreeMap<>();
    held.stream()
        .filter(this::isOfStore)
        .forEach(each -> byRank.put(each.store().store().rank(), each.store()));
    return byRank;
  }

  /** Published level 0 is cut otherwise than its stores were, and would always look new. */
  private Set<Long> fingerprints(List<Held> held) {
    return held.stream()
        .filter(this::isOfStore)
        .map(each -> fingerprint(each.holding()))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static long fingerprint(Holding holding) {
    return (holding.digest() * 31 + holding.subject()) * 0x9E3779B97F4A7C15L + holding.last();
  }

  private Stream<Held> on(int subject, int fromDay, int toDay) {
    return Stream.concat(stores.on(subject, fromDay, toDay), published.on(subject, fromDay, toDay));
  }

  private List<Held> near(int subject, int day, long from, long to) {
    return on(subject, day - 1, day + 1)
        .filter(each -> each.holding().last() >= from && each.holding().first() <= to)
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
    long first = own.stream().mapToLong(each -> each.holding().first()).min().orElseThrow();
    long last = own.stream().mapToLong(each -> each.holding().last()).max().orElseThrow();
    Stream<Held> undated = subject == Holding.PIECES ? on(subject, 0, 0) : Stream.empty();
    return Stream.concat(near(subject, day, first - reach, last + reach).stream(), undated)
        .toList();
  }
}
