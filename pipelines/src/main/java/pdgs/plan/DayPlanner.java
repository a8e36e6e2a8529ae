package pdgs.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.index.DaySummary;
import pdgs.index.StoreIndex;
import pdgs.job.Job;
import pdgs.plan.IndexByDay.Located;
import pdgs.table.Partition;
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
  private final GapMargins gapMargins;
  private final Set<StoreIndex> publishedFiles = Collections.newSetFromMap(new IdentityHashMap<>());

  DayPlanner(Job job, IndexByDay stores, List<StoreIndex> published) {
    utc = job.mission().utc();
    sampleMargin = job.level1().margin(job.mission().mission());
    this.stores = stores;
    this.published = new IndexByDay(published);
    gapMargins = new GapMargins(utc, stores, this.published);
    publishedFiles.addAll(published);
  }

  /** The days that have a record or a sample. */
  Stream<LocalDate> days() {
    return Stream.concat(stores.days().stream(), published.days().stream()).distinct();
  }

  public Set<Integer> apids(LocalDate day) {
    return Stream.concat(stores.subjects(day).stream(), published.subjects(day).stream())
        .filter(subject -> subject >= 0)
        .collect(Collectors.toSet());
  }

  public DayPlan plan(LocalDate day) {
    List<Located> own = on(DaySummary.RECORDS, day, day).toList();
    List<Located> needed = new ArrayList<>(own);
    boolean touched = stores.days().contains(day);
    if (touched || published.days().contains(day)) {
      long start = utc.startOf(day.toEpochDay());
      long end = utc.startOf(day.toEpochDay() + 1);
      needed.addAll(near(DaySummary.SAMPLES, day, start - sampleMargin, end + sampleMargin));
      if (on(DaySummary.ORBIT_NUMBERS, day, day).findAny().isEmpty()) {
        needed.addAll(near(DaySummary.ORBIT_NUMBERS, day, start - HALF_DAY, end + HALF_DAY));
      }
      needed.addAll(nearOwn(DaySummary.PIECES, day, HALF_DAY));
      needed.addAll(nearOwn(DaySummary.UNTIMED, day, UNTIMED_REACH));
    }
    Set<Long> fingerprints = fingerprints(needed);
    for (int apid : own.isEmpty() ? Set.<Integer>of() : apidsAround(day)) {
      GapMargins.Needs margins = gapMargins.of(apid, day);
      needed.addAll(margins.read());
      fingerprints.addAll(fingerprints(margins.decisive()));
      // A predecessor matters by its time and count alone, wherever it is read from.
      margins.lasts().forEach(last -> fingerprints.add(fingerprint(last)));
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
                .anyMatch(
                    each ->
                        !Partition.dayOfFile(each.store().file().location())
                            .orElseThrow()
                            .equals(day)));
  }

  /** The APIDs of a day and of the one before. */
  private Set<Integer> apidsAround(LocalDate day) {
    return Stream.concat(apids(day).stream(), apids(day.minusDays(1)).stream())
        .collect(Collectors.toSet());
  }

  /**
   * The other days on which stores file untimed packets that one of this day's would yield to, were
   * they copies; leaving out those whose fingerprints are known.
   */
  Set<LocalDate> claimants(LocalDate day, Predicate<Long> known) {
    return nearOwn(DaySummary.UNTIMED, day, UNTIMED_REACH).stream()
        .filter(each -> isOfStore(each) && !known.test(fingerprint(each.summary())))
        .map(each -> each.summary().date())
        .filter(
            other ->
                !other.equals(Partition.UNDATED)
                    && (other.isBefore(day) || day.equals(Partition.UNDATED)))
        .collect(Collectors.toSet());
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

  private Stream<Located> on(int subject, LocalDate fromDay, LocalDate toDay) {
    return Stream.concat(stores.on(subject, fromDay, toDay), published.on(subject, fromDay, toDay));
  }

  private List<Located> near(int subject, LocalDate day, long from, long to) {
    return on(subject, day.minusDays(1), day.plusDays(1))
        .filter(each -> each.summary().last() >= from && each.summary().first() <= to)
        .toList();
  }

  /**
   * What lies within reach of the day's own. Packets with no time at all can go with those of any
   * day.
   */
  private List<Located> nearOwn(int subject, LocalDate day, long reach) {
    List<Located> own = on(subject, day, day).toList();
    if (own.isEmpty() || day.equals(Partition.UNDATED)) {
      return own.isEmpty() ? own : on(subject, LocalDate.MIN, LocalDate.MAX).toList();
    }
    long first = own.stream().mapToLong(each -> each.summary().first()).min().orElseThrow();
    long last = own.stream().mapToLong(each -> each.summary().last()).max().orElseThrow();
    Stream<Located> undated =
        subject == DaySummary.PIECES
            ? on(subject, Partition.UNDATED, Partition.UNDATED)
            : Stream.empty();
    return Stream.concat(near(subject, day, first - reach, last + reach).stream(), undated)
        .toList();
  }
}
