package pdgs.plan;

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
import pdgs.index.DaySummary;
import pdgs.index.PublishedReader;
import pdgs.index.StoreIndex;
import pdgs.job.Job;
import pdgs.plan.IndexByDay.Located;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * Works out from the index which splits each day needs, of the stores and of published level 0, so
 * that a day built alone equals the same day built with all the rest.
 */
public final class DayPlanner {
  /** Pieces of an item, and reports of the orbit's number, count for half a day. */
  private static final long HALF_DAY = GpsTime.DAY / 2;

  /** Copies of an untimed packet are looked for this far into other days. */
  private static final long UNTIMED_REACH = 3 * 3600 * GpsTime.SECOND;

  private final Utc utc;
  private final long sampleMargin;
  private final IndexByDay stores;
  private final IndexByDay published;
  private final Set<StoreIndex> publishedFiles = Collections.newSetFromMap(new IdentityHashMap<>());

  DayPlanner(Job job, IndexByDay stores, List<StoreIndex> published) {
    utc = job.mission().utc();
    sampleMargin = job.level1().margin(job.mission().mission());
    this.stores = stores;
    this.published = new IndexByDay(published);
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

  public DayPlan plan(int day) {
    List<Located> own = on(DaySummary.RECORDS, day, day).toList();
    List<Located> needed = new ArrayList<>(own);
    boolean touched = stores.days().contains(day);
    if (touched || published.days().contains(day)) {
      long start = utc.startOf(day);
      long end = utc.startOf(day + 1L);
      needed.addAll(near(DaySummary.SAMPLES, day, start - sampleMargin, end + sampleMargin));
      if (on(DaySummary.ORBIT_NUMBERS, day, day).findAny().isEmpty()) {
        needed.addAll(near(DaySummary.ORBIT_NUMBERS, day, start - HALF_DAY, end + HALF_DAY));
      }
      needed.addAll(nearOwn(DaySummary.PIECES, day, HALF_DAY));
      needed.addAll(nearOwn(DaySummary.UNTIMED, day, UNTIMED_REACH));
    }
    Set<Long> fingerprints = fingerprints(needed);
    for (int apid : apids(day)) {
      List<Located> before =
          Stream.of(stores, published)
              .flatMap(each -> each.lastBefore(apid, day).stream())
              .toList();
      needed.addAll(before);
      // A predecessor matters by its time and count alone, wherever it is read from.
      before.stream()
          .map(Located::summary)
          .max(Comparator.comparingLong(DaySummary::last))
          .ifPresent(last -> fingerprints.add(fingerprint(last)));
    }
    Collection<StoreIndex> ownStores = storesOf(own).values();
    SortedMap<Integer, StoreIndex> context = storesOf(needed);
    ownStores.forEach(store -> context.remove(store.store().rank()));
    return new DayPlan(
        day,
        needed.stream().filter(this::isOfStore).map(Located::choice).collect(Collectors.toSet()),
        needed.stream()
            .filter(each -> !isOfStore(each))
            .map(Located::choice)
            .collect(Collectors.toSet()),
        List.copyOf(ownStores),
        List.copyOf(context.values()),
        fingerprints,
        fingerprints(own),
        touched,
        touched
            || published
                .on(DaySummary.SAMPLES, day, day)
                .anyMatch(each -> PublishedReader.day(each.store().store()) != day));
  }

  private boolean isOfStore(Located located) {
    return !publishedFiles.contains(located.store());
  }

  private SortedMap<Integer, StoreIndex> storesOf(List<Located> located) {
    SortedMap<Integer, StoreIndex> byRank = new TreeMap<>();
    located.stream()
        .filter(this::isOfStore)
        .forEach(each -> byRank.put(each.store().store().rank(), each.store()));
    return byRank;
  }

  /** Published level 0 is cut otherwise than its stores were, and would always look new. */
  private Set<Long> fingerprints(List<Located> located) {
    return located.stream()
        .filter(this::isOfStore)
        .map(each -> fingerprint(each.summary()))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static long fingerprint(DaySummary summary) {
    return (summary.digest() * 31 + summary.subject()) * 0x9E3779B97F4A7C15L + summary.last();
  }

  private Stream<Located> on(int subject, int fromDay, int toDay) {
    return Stream.concat(stores.on(subject, fromDay, toDay), published.on(subject, fromDay, toDay));
  }

  private List<Located> near(int subject, int day, long from, long to) {
    return on(subject, day - 1, day + 1)
        .filter(each -> each.summary().last() >= from && each.summary().first() <= to)
        .toList();
  }

  /**
   * What lies within reach of the day's own. Packets with no time at all can go with those of any
   * day.
   */
  private List<Located> nearOwn(int subject, int day, long reach) {
    List<Located> own = on(subject, day, day).toList();
    if (own.isEmpty() || day == 0) {
      return own.isEmpty() ? own : on(subject, Integer.MIN_VALUE, Integer.MAX_VALUE).toList();
    }
    long first = own.stream().mapToLong(each -> each.summary().first()).min().orElseThrow();
    long last = own.stream().mapToLong(each -> each.summary().last()).max().orElseThrow();
    Stream<Located> undated = subject == DaySummary.PIECES ? on(subject, 0, 0) : Stream.empty();
    return Stream.concat(near(subject, day, first - reach, last + reach).stream(), undated)
        .toList();
  }
}
