package pdgs.plan;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import pdgs.gaps.Margins;
import pdgs.index.DaySummary;
import pdgs.plan.IndexByDay.Located;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Finds in the index the splits of other days that hold a day's {@link Margins}. */
final class GapMargins {
  /**
   * What one APID's gaps on one day depend on.
   *
   * @param read all that must be read
   * @param decisive those whose arrival makes the day stale
   * @param lasts the summaries that end with a packet that the day's first may follow
   */
  record Needs(List<Located> read, List<Located> decisive, List<DaySummary> lasts) {}

  private static final Comparator<Located> BY_LAST =
      Comparator.comparingLong(each -> each.summary().last());

  private final Utc utc;
  private final IndexByDay stores;
  private final IndexByDay published;

  private final Map<Integer, NavigableSet<LocalDate>> daysByApid = new HashMap<>();

  /** By APID and day, the splits of far days that may hold its packets with a flipped stamp. */
  private final Map<Integer, Map<LocalDate, List<Located>>> flipped = new HashMap<>();

  /** The same, for lone days with few busy ones between, whose stamps may be off by any time. */
  private final Map<Integer, Map<LocalDate, List<Located>>> nearest = new HashMap<>();

  GapMargins(Utc utc, IndexByDay stores, IndexByDay published) {
    this.utc = utc;
    this.stores = stores;
    this.published = published;
  }

  Needs of(int apid, LocalDate day) {
    Needs needs = new Needs(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    List<Located> own = on(apid, day);
    LocalDate before = day.minusDays(1);
    if (own.isEmpty()) {
      // It may share its counter with an APID of this day.
      if (reachesMidnight(on(apid, before))) {
        addTail(on(apid, before), true, needs);
      }
      return needs;
    }
    List<LocalDate> past = throughLoneDays(apid, daysOf(apid).headSet(day, false).descendingSet());
    boolean decisive = true;
    for (LocalDate earlier : past) {
      addTail(on(apid, earlier), decisive, needs);
      decisive &= isAstray(apid, earlier);
    }
    if (reachesMidnight(own)) {
      long end = Margins.headEnd(utc.startOf(day.toEpochDay() + 1));
      addDecisive(
          on(apid, day.plusDays(1)).stream().filter(each -> each.summary().first() < end).toList(),
          needs);
    } else if (mayBeLone(apid, day)
        && past.size() < Margins.MAX_DAYS
        && past.stream().allMatch(each -> mayBeLone(apid, each))) {
      for (LocalDate later : throughLoneDays(apid, daysOf(apid).tailSet(day, false))) {
        // Publishing a day must not make another stale, so only the stores count here.
        long packets =
            stores.on(apid, later).stream().mapToLong(each -> each.summary().packets()).sum();
        addTail(on(apid, later), packets > Margins.LONE, needs);
      }
    }
    addDecisive(
        flipped.computeIfAbsent(apid, this::findFlipped).getOrDefault(day, List.of()), needs);
    // These make no day stale, or each new day would push an old one out of their reach.
    needs.read.addAll(
        nearest.computeIfAbsent(apid, this::findNearest).getOrDefault(day, List.of()));
    return needs;
  }

  private static void addDecisive(List<Located> splits, Needs needs) {
    needs.read.addAll(splits);
    needs.decisive.addAll(splits);
  }

  /** Adds the end of a day for each destination, and enough to show whether the day is lone. */
  private void addTail(List<Located> ofDay, boolean decisive, Needs needs) {
    List<Located> tail = new ArrayList<>();
    for (List<Located> splits :
        ofDay.stream().collect(groupingBy(each -> each.summary().destination())).values()) {
      DaySummary last = Collections.max(splits, BY_LAST).summary();
      if (decisive) {
        needs.lasts.add(last);
      }
      long start = Margins.tailStart(last.last());
      splits.stream().filter(each -> each.summary().last() >= start).forEach(tail::add);
    }
    needs.read.addAll(areFew(tail) ? ofDay : tail);
    if (decisive && reachesMidnight(ofDay)) {
      needs.decisive.addAll(tail);
    }
  }

  private boolean reachesMidnight(List<Located> ofDay) {
    return ofDay.stream()
        .map(Located::summary)
        .anyMatch(each -> Margins.reaches(each.last(), utc.startOf(each.day() + 1L)));
  }

  /** By the stores if they have the day, so that publishing it does not change the answer. */
  private boolean mayBeLone(int apid, LocalDate day) {
    List<Located> ofStores = stores.on(apid, day);
    return areFew(ofStores.isEmpty() ? on(apid, day) : ofStores);
  }

  /**
   * Splits may hold copies of each other's packets, so their stamps add up but not their counts.
   */
  static boolean areFew(List<Located> splits) {
    Set<Long> stamps = new HashSet<>();
    for (Located split : splits) {
      Collections.addAll(stamps, split.summary().first(), split.summary().last());
      if (split.summary().packets() > Margins.LONE || stamps.size() > Margins.LONE) {
        return false;
      }
    }
    return true;
  }

  /** Whether a day may be lone, and its counter does not simply go on from the day before. */
  private boolean isAstray(int apid, LocalDate day) {
    if (!mayBeLone(apid, day)) {
      return false;
    }
    LocalDate before = daysOf(apid).lower(day);
    return before == null
        || !Margins.goesOn(
            lastCount(on(apid, day)) - lastCount(on(apid, before)),
            day.toEpochDay() - before.toEpochDay());
  }

  private static long lastCount(List<Located> ofDay) {
    return Collections.max(ofDay, BY_LAST).summary().digest();
  }

  private Map<LocalDate, List<Located>> findFlipped(int apid) {
    Map<LocalDate, List<Located>> byDay = new HashMap<>();
    for (LocalDate day : daysOf(apid)) {
      if (!isAstray(apid, day)) {
        continue;
      }
      List<Located> splits = on(apid, day);
      long first = splits.stream().mapToLong(each -> each.summary().first()).min().orElseThrow();
      if (first != GpsTime.NONE) {
        long last = Collections.max(splits, BY_LAST).summary().last();
        Margins.flippedDays(first, last, utc).stream()
            .map(LocalDate::ofEpochDay)
            .filter(other -> mayComeFrom(on(apid, other), first, last))
            .forEach(
                other -> byDay.computeIfAbsent(other, key -> new ArrayList<>()).addAll(splits));
      }
    }
    return byDay;
  }

  private Map<LocalDate, List<Located>> findNearest(int apid) {
    Map<LocalDate, List<Located>> byDay = new HashMap<>();
    NavigableSet<LocalDate> days = daysOf(apid);
    for (LocalDate day : days) {
      if (isAstray(apid, day)) {
        Stream.of(days.headSet(day, false).descendingSet(), days.tailSet(day, false))
            .flatMap(side -> Margins.nearestBusy(side, other -> mayBeLone(apid, other)))
            .forEach(
                other ->
                    byDay.computeIfAbsent(other, key -> new ArrayList<>()).addAll(on(apid, day)));
      }
    }
    return byDay;
  }

  /** Whether stamps in this span can be those of a day's packets, with one bit flipped. */
  private static boolean mayComeFrom(List<Located> ofDay, long first, long last) {
    long from = ofDay.stream().mapToLong(each -> each.summary().first()).min().orElse(GpsTime.NONE);
    return from != GpsTime.NONE
        && Margins.isFlipped(
            first, last, from - Margins.CELL, Collections.max(ofDay, BY_LAST).summary().last());
  }

  private List<Located> on(int apid, LocalDate day) {
    List<Located> both = new ArrayList<>(stores.on(apid, day));
    both.addAll(published.on(apid, day));
    return both;
  }

  /** The first of some days of an APID, and those after it up to one that cannot be lone. */
  private List<LocalDate> throughLoneDays(int apid, Set<LocalDate> days) {
    return Margins.throughLoneDays(days, day -> mayBeLone(apid, day));
  }

  private NavigableSet<LocalDate> daysOf(int apid) {
    return daysByApid.computeIfAbsent(
        apid,
        key ->
            Stream.concat(stores.daysOf(apid), published.daysOf(apid))
                .collect(toCollection(TreeSet::new)));
  }
}
