package pdgs.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.jobs.job.Job;
import pdgs.jobs.manifest.ApidSum;
import pdgs.jobs.plan.IndexByDay.Located;
import pdgs.level0.gaps.ApidDay;
import pdgs.level0.gaps.Margin;
import pdgs.level0.index.DaySummary;
import pdgs.level0.index.DaySummary.OfCounter;
import pdgs.level0.index.DaySummary.OfSubject;
import pdgs.level0.index.IndexedSplit;
import pdgs.level0.index.Subject;
import pdgs.storage.Location;
import pdgs.table.Partition;
import pdgs.time.GpsTime;
import pdgs.time.UsedTimes;
import pdgs.time.Utc;

/**
 * Picks, among a day's {@link Neighbours}, the splits that it needs of the stores and of published
 * level 0. A day built from these alone equals the same day built with all the rest.
 */
public final class DayPlanner {
  /** Pieces of an item, and reports of the orbit's number, count for half a day. */
  private static final long HALF_DAY = GpsTime.DAY / 2;

  /** Copies of an untimed packet are looked for this far into other days. */
  private static final long UNTIMED_REACH = 3 * 3600 * GpsTime.SECOND;

  private final Utc utc;
  private final long sampleReach;
  private final IndexByDay stores;
  private final IndexByDay published;
  private final Neighbours neighbours;
  private final List<LocalDate> lost;
  private final Set<IndexEntry> publishedFiles = Collections.newSetFromMap(new IdentityHashMap<>());

  DayPlanner(
      Job job,
      IndexByDay stores,
      ArchiveIndex level0,
      List<IndexEntry> published,
      List<PublishedDay> unindexed,
      List<LocalDate> lost) {
    this.lost = lost;
    utc = job.mission().utc();
    sampleReach = job.level1().margin(job.mission().mission());
    this.stores = stores;
    this.published = new IndexByDay(level0, published);
    neighbours = new Neighbours(utc, stores, this.published, unindexed);
    publishedFiles.addAll(published);
  }

  /** The days that have a record or a sample. */
  Stream<LocalDate> days() {
    return neighbours.days().stream().map(LocalDate::ofEpochDay);
  }

  public boolean hasPackets(LocalDate day) {
    return !neighbours.apids(number(day)).isEmpty();
  }

  /** Whether a store has a record or a sample of the day. */
  boolean isInStores(LocalDate day) {
    return stores.days().contains(number(day));
  }

  /** Whether a store or another day's level 0 has. */
  boolean hasInput(LocalDate day) {
    return isInStores(day)
        || published.files(Subject.SAMPLES, number(day)).stream()
            .anyMatch(file -> !Partition.dayOfFile(file.location()).orElseThrow().equals(day));
  }

  /** The days that these need, and those whose first gap may lie after their last packets. */
  Set<LocalDate> around(Collection<LocalDate> days) {
    Set<Integer> numbers = days.stream().map(DayPlanner::number).collect(Collectors.toSet());
    return Stream.concat(
            numbers.stream().flatMap(day -> neighbours.of(day).stream()),
            neighbours.days().stream().filter(day -> neighbours.follows(day, numbers)))
        .map(LocalDate::ofEpochDay)
        .collect(Collectors.toSet());
  }

  /** Spells all that decides a day's fingerprints, with no split read. */
  String basis(LocalDate date) {
    int day = number(date);
    StringBuilder basis = new StringBuilder().append(day).append(' ').append(sampleReach);
    for (int other : neighbours.of(day)) {
      basis.append(' ').append(other).append(stores.digest(other)).append(published.digest(other));
    }
    neighbours
        .margins(day)
        .forEach(
            (apid, margins) -> {
              for (Margin margin : margins) {
                basis
                    .append(' ')
                    .append(apid)
                    .append(margin.kind())
                    .append(margin.day())
                    .append(margin.decisive());
              }
            });
    return basis.toString();
  }

  public DayPlan plan(LocalDate date) {
    int day = number(date);
    List<Located<OfSubject>> own = on(Subject.RECORDS, day).toList();
    List<Located<?>> needed = new ArrayList<>(own);
    if (stores.days().contains(day) || published.days().contains(day)) {
      long start = utc.startOf(day);
      long end = utc.startOf(day + 1L);
      needed.addAll(near(Subject.SAMPLES, day, start - sampleReach, end + sampleReach));
      if (on(Subject.ORBIT_NUMBERS, day).findAny().isEmpty()) {
        needed.addAll(near(Subject.ORBIT_NUMBERS, day, start - HALF_DAY, end + HALF_DAY));
      }
      needed.addAll(nearOwn(Subject.PIECES, day, HALF_DAY));
      needed.addAll(nearOwn(Subject.UNTIMED, day, UNTIMED_REACH));
    }
    Set<Long> fingerprints = fingerprints(needed);
    UsedTimes times = times(day, needed);
    Map<Integer, List<Margin>> margins = own.isEmpty() ? Map.of() : neighbours.margins(day);
    Map<LocalDate, Set<Long>> ofMargins = new HashMap<>();
    Map<LocalDate, Set<Long>> ofTails = new HashMap<>();
    margins.forEach(
        (apid, some) -> {
          for (Margin margin : some) {
            Set<Long> prints = new HashSet<>();
            List<Located<OfCounter>> read = splits(apid, margin, prints);
            needed.addAll(read);
            LocalDate other = LocalDate.ofEpochDay(margin.day());
            ofMargins.computeIfAbsent(other, key -> new HashSet<>()).addAll(prints);
            if (isNeedless(apid, day, margin, some)) {
              continue;
            }
            if (margin.decisive()) {
              fingerprints.addAll(prints);
            }
            if (margin.kind() == Margin.Kind.TAIL && (!margin.decisive() || margin.day() > day)) {
              ofTails
                  .computeIfAbsent(other, key -> new HashSet<>())
                  .addAll(recordsBeside(read, margin.day()));
            }
          }
        });
    Collection<IndexEntry> ownStores = storesOf(own).values();
    SortedMap<Integer, IndexEntry> context = storesOf(needed);
    ownStores.forEach(store -> context.remove(store.store().rank()));
    Map<Boolean, Set<IndexedSplit>> splits =
        needed.stream()
            .collect(
                Collectors.partitioningBy(
                    this::isOfStore, Collectors.mapping(Located::indexed, Collectors.toSet())));
    return new DayPlan(
        date,
        requireNonNull(splits.get(true)),
        requireNonNull(splits.get(false)),
        List.copyOf(ownStores),
        List.copyOf(context.values()),
        margins,
        fingerprints,
        ofMargins,
        ofTails,
        fingerprints(own),
        times,
        sums(own),
        lacked(date),
        hasInput(date));
  }

  /** The fingerprints of all of a day's records in the splits that hold some of its counters. */
  private Set<Long> recordsBeside(List<Located<OfCounter>> counters, int day) {
    return counters.stream()
        .filter(this::isOfStore)
        .flatMap(each -> each.split().summaries().stream())
        .filter(
            each ->
                each instanceof OfSubject of && of.subject() == Subject.RECORDS && of.day() == day)
        .map(DaySummary::fingerprint)
        .collect(Collectors.toSet());
  }

  /**
   * Whether a margin is there only because some day looks sparse by what is left of its stores,
   * though its level 0 shows that it is busy.
   */
  private boolean isNeedless(int apid, int day, Margin margin, List<Margin> all) {
    IntPredicate busy =
        other ->
            Optional.ofNullable(published.apids(other).get(apid))
                .filter(whole -> !whole.mayBeSparse())
                .isPresent();
    return switch (margin.kind()) {
      case HEAD -> false;
      case FLIPPED, NEAREST, PASSED -> busy.test(margin.day());
      case TAIL -> {
        // An earlier tail is reached through the days between; a later one, from all the days
        // before.
        boolean later = margin.day() > day;
        yield (later && busy.test(day))
            || all.stream()
                .filter(other -> other.kind() == Margin.Kind.TAIL && other.day() < day)
                .anyMatch(other -> (later || other.day() > margin.day()) && busy.test(other.day()));
      }
    };
  }

  /** The margins of its gaps are left out: their fingerprints have their times. */
  private UsedTimes times(int day, List<Located<?>> needed) {
    UsedTimes all = IndexEntry.times(needed.stream().<DaySummary>map(Located::summary).toList());
    boolean far =
        needed.stream()
            .anyMatch(
                each ->
                    each.summary() instanceof OfSubject of
                        && of.day() != day
                        && of.subject() != Subject.SAMPLES);
    long reach = far ? HALF_DAY : sampleReach;
    return all.equals(UsedTimes.ALL)
        ? all
        : new UsedTimes(
            Math.max(all.from(), utc.startOf(day) - reach),
            Math.min(all.to(), utc.startOf(day + 1L) + reach),
            all.untimed());
  }

  private Map<Location, Map<Integer, ApidSum>> sums(List<Located<OfSubject>> own) {
    Map<Location, Map<Integer, ApidSum>> sums = new HashMap<>();
    for (Located<OfSubject> each : own.stream().filter(this::isOfStore).toList()) {
      Map<Integer, ApidSum> apids =
          sums.computeIfAbsent(each.file().location(), key -> new HashMap<>());
      for (DaySummary summary : each.split().summaries()) {
        if (summary instanceof OfCounter of) {
          apids.merge(
              of.apid(),
              new ApidSum(of.packets(), of.first(), of.last(), of.crcs()),
              ApidSum::plus);
        }
      }
    }
    return sums;
  }

  /** Nothing shows which APIDs a lost day has, so any day may need it. */
  private List<LocalDate> lacked(LocalDate day) {
    return lost.stream().filter(other -> !other.equals(day)).toList();
  }

  Set<Long> ownFingerprints(LocalDate day) {
    return fingerprints(on(Subject.RECORDS, number(day)).toList());
  }

  /** Whether a day needs any of some others. */
  boolean needs(LocalDate day, Set<LocalDate> others) {
    return neighbours.of(number(day)).stream()
        .map(LocalDate::ofEpochDay)
        .anyMatch(other -> !other.equals(day) && others.contains(other));
  }

  /** The stores that have records of a day. */
  List<IndexEntry> stores(LocalDate day) {
    return stores.files(Subject.RECORDS, number(day));
  }

  /**
   * The splits that hold one of a day's margins. Adds the fingerprints of what can matter there.
   */
  private List<Located<OfCounter>> splits(int apid, Margin margin, Set<Long> fingerprints) {
    List<Located<OfCounter>> all =
        Stream.concat(stores.on(apid, margin.day()), published.on(apid, margin.day())).toList();
    if (margin.kind() == Margin.Kind.TAIL && !all.isEmpty()) {
      return tail(all, margin.day(), fingerprints);
    }
    if (margin.kind() == Margin.Kind.PASSED && !margin.decisive() && !all.isEmpty()) {
      // Publishing that day can make it look busy, and its tail must then be no news.
      tail(all, margin.day(), fingerprints);
    }
    long end =
        margin.kind() == Margin.Kind.HEAD
            ? Margin.headEnd(utc.startOf(margin.day()))
            : Long.MAX_VALUE;
    List<Located<OfCounter>> some =
        all.stream().filter(each -> each.summary().first() < end).toList();
    if (margin.decisive()) {
      fingerprints.addAll(fingerprints(some));
    }
    return some;
  }

  /** The end of a day for each destination, and enough to show whether the day is sparse. */
  private List<Located<OfCounter>> tail(
      List<Located<OfCounter>> all, int day, Set<Long> fingerprints) {
    List<Located<OfCounter>> tail = new ArrayList<>();
    for (List<Located<OfCounter>> splits :
        all.stream()
            .collect(Collectors.groupingBy(each -> each.summary().destination()))
            .values()) {
      OfCounter last =
          Collections.max(splits, Comparator.comparingLong(each -> each.summary().last()))
              .summary();
      // The packet that the next day's follow counts wherever it is read from.
      fingerprints.add(last.fingerprint());
      long start = Margin.tailStart(last.last());
      splits.stream().filter(each -> each.summary().last() >= start).forEach(tail::add);
    }
    ApidDay seen = Shard.together(tail.stream().map(Located::summary).toList());
    if (Margin.reaches(seen.last(), utc.startOf(day + 1L))) {
      fingerprints.addAll(fingerprints(tail));
    }
    return seen.mayBeSparse() ? all : tail;
  }

  /**
   * The other days on which stores file untimed packets that one of this day's would yield to, were
   * they copies; leaving out those whose fingerprints are known.
   */
  Set<LocalDate> earlierCopies(LocalDate day, Predicate<Long> known) {
    return nearOwn(Subject.UNTIMED, number(day), UNTIMED_REACH).stream()
        .filter(each -> isOfStore(each) && !known.test(each.summary().fingerprint()))
        .map(each -> each.summary().date())
        .filter(
            other ->
                !other.equals(Partition.UNDATED)
                    && (other.isBefore(day) || day.equals(Partition.UNDATED)))
        .collect(Collectors.toSet());
  }

  private static int number(LocalDate day) {
    return (int) day.toEpochDay();
  }

  private boolean isOfStore(Located<?> located) {
    return !publishedFiles.contains(located.file());
  }

  private SortedMap<Integer, IndexEntry> storesOf(List<? extends Located<?>> located) {
    SortedMap<Integer, IndexEntry> byRank = new TreeMap<>();
    located.stream()
        .filter(this::isOfStore)
        .forEach(each -> byRank.put(each.file().store().rank(), each.file()));
    return byRank;
  }

  /** Published level 0 is cut otherwise than its stores were, and would always look new. */
  private Set<Long> fingerprints(List<? extends Located<?>> located) {
    return located.stream()
        .filter(this::isOfStore)
        .map(each -> each.summary().fingerprint())
        .collect(Collectors.toCollection(HashSet::new));
  }

  private Stream<Located<OfSubject>> on(Subject subject, int day) {
    return Stream.concat(stores.on(subject, day), published.on(subject, day));
  }

  private List<Located<OfSubject>> near(Subject subject, int day, long from, long to) {
    return neighbours.of(day).stream()
        .flatMap(other -> on(subject, other))
        .filter(each -> each.summary().last() >= from && each.summary().first() <= to)
        .toList();
  }

  /** What lies within reach of the day's own. What has no time at all is within any reach. */
  private List<Located<OfSubject>> nearOwn(Subject subject, int day, long reach) {
    List<Located<OfSubject>> own = on(subject, day).toList();
    if (own.isEmpty() || day == Neighbours.UNDATED) {
      return own.isEmpty() ? own : near(subject, day, Long.MIN_VALUE, Long.MAX_VALUE);
    }
    long first = own.stream().mapToLong(each -> each.summary().first()).min().orElseThrow();
    long last = own.stream().mapToLong(each -> each.summary().last()).max().orElseThrow();
    // An undated packet yields to its dated copy, so only undated pieces matter here.
    return Stream.concat(
            near(subject, day, first - reach, last + reach).stream(),
            subject == Subject.PIECES ? on(subject, Neighbours.UNDATED) : Stream.empty())
        .toList();
  }
}
