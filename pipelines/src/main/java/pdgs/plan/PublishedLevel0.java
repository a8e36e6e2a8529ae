package pdgs.plan;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.gaps.Margins;
import pdgs.index.DaySummary;
import pdgs.index.PublishedSplit;
import pdgs.index.Sources;
import pdgs.index.SplitIndex;
import pdgs.index.StoreIndex;
import pdgs.job.Job;
import pdgs.manifest.Manifest;
import pdgs.products.ProductFile;
import pdgs.products.StagedProducts;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.table.Partition;
import pdgs.time.Utc;

/**
 * Published level 0, as it stands in for the stores that have gone or changed. Its files are
 * indexed only when a day near them is to be built.
 */
public final class PublishedLevel0 {
  /** Indexes files, and says why each of the rest could not be read. */
  public interface Indexer {
    Map<Location, String> index(List<InputFile> files);
  }

  private final Job job;
  private final NavigableMap<LocalDate, PublishedDay> days;
  private final ArchiveIndex index;
  private final Indexer indexer;
  private final IndexByDay stores;
  private final StoreMatcher matcher;

  /** The last planner and its files. It is kept, since a new one looks through every day again. */
  private @Nullable DayPlanner planner;

  private List<StoreIndex> planned = List.of();

  public PublishedLevel0(
      Job job,
      NavigableMap<LocalDate, PublishedDay> days,
      List<StoreIndex> stores,
      ArchiveIndex index,
      Indexer indexer) {
    this.job = job;
    this.days = days;
    this.index = index;
    this.indexer = indexer;
    this.stores = new IndexByDay(stores);
    matcher = new StoreMatcher(job, stores);
  }

  NavigableMap<LocalDate, PublishedDay> days() {
    return Collections.unmodifiableNavigableMap(days);
  }

  public StoreMatcher matcher() {
    return matcher;
  }

  /** Plans from the stores and from all that is indexed, but for the days being withdrawn. */
  public DayPlanner planner(Set<LocalDate> withdrawn) {
    List<StoreIndex> files =
        days.keySet().stream()
            .filter(day -> !withdrawn.contains(day))
            .flatMap(day -> files(day).stream())
            .toList();
    if (planner == null || !files.equals(planned)) {
      planner = new DayPlanner(job, stores, files);
      planned = files;
    }
    return planner;
  }

  /** The indexed files that stand in for a day's stores. */
  List<StoreIndex> files(LocalDate day) {
    PublishedDay published = days.get(day);
    return published == null || matcher.isSettled(published)
        ? List.of()
        : published.level0().stream().flatMap(file -> index.entry(file).stream()).toList();
  }

  /** The other days to which this mission gives some of a day's packets. */
  Set<LocalDate> destinations(LocalDate day) {
    Set<LocalDate> others =
        files(day).stream()
            .flatMap(file -> file.splits().stream())
            .flatMap(SplitIndex::summaries)
            .filter(
                summary -> summary.subject() == DaySummary.RECORDS && !summary.date().equals(day))
            .map(DaySummary::date)
            .collect(Collectors.toCollection(HashSet::new));
    PublishedDay published = days.get(day);
    if (published != null
        && published.manifest() != null
        && !matcher.isSettled(published)
        && matcher.hasOtherMission(published)) {
      // A store files its untimed packets by their neighbours there, which level 0 cannot tell.
      for (StoreIndex store : matcher.unchangedStores(published.manifest())) {
        store.splits().stream()
            .flatMap(SplitIndex::summaries)
            .filter(
                summary ->
                    summary.subject() == DaySummary.UNTIMED && !hasInput(summary.date(), store))
            .forEach(summary -> others.add(summary.date()));
      }
    }
    return others;
  }

  private boolean hasInput(LocalDate day, StoreIndex store) {
    Manifest manifest = Optional.ofNullable(days.get(day)).map(PublishedDay::manifest).orElse(null);
    return manifest != null
        && manifest.inputs().stream()
            .anyMatch(input -> input.sha256().equals(store.content().sha256()));
  }

  /** The packets that some days have now. */
  public long packets(List<LocalDate> some) {
    return some.stream()
        .flatMap(day -> Optional.ofNullable(days.get(day)).map(PublishedDay::manifest).stream())
        .flatMap(manifest -> manifest.outputs().stream())
        .filter(file -> file.path().startsWith("l0_packets/"))
        .mapToLong(Manifest.File::rows)
        .sum();
  }

  /**
   * Whether a day is of some other mission altogether: this one cannot read most of its packets.
   */
  boolean isForeign(PublishedDay day) {
    Tally tally = new Tally();
    files(day.day()).forEach(file -> tally.addAll(file.tally()));
    return matcher.hasOtherMission(day)
        && day.isTrusted()
        && 2 * tally.total(Measure.UNREADABLE) > tally.total(Measure.CARRIED);
  }

  /** Why a day cannot be built without losing what only its level 0 has. */
  public Optional<String> obstacle(LocalDate day, boolean withdrawn) {
    PublishedDay published = days.get(day);
    if (published == null || published.refusal().isPresent() || withdrawn) {
      return Optional.ofNullable(published).flatMap(PublishedDay::refusal);
    }
    String force = ", or withdraw its packets with 'daily --force --date " + day + "'";
    if (isForeign(published)) {
      return Optional.of(
          job.mission().name()
              + " cannot read most of the packets published for "
              + day
              + "; give the mission that built it"
              + force);
    }
    return published
        .loss()
        .filter(loss -> !matcher.hasAllStores(published))
        .map(
            loss ->
                day
                    + " cannot be built, as some of its stores are gone: "
                    + loss
                    + "; restore that file"
                    + force);
  }

  /** Indexes what some days may depend on or give packets to, and says whether any was new. */
  public boolean indexAround(Collection<LocalDate> wanted, DayPlanner planner) {
    Set<LocalDate> near = near(wanted, planner);
    Map<InputFile, LocalDate> unknown = new LinkedHashMap<>();
    for (PublishedDay day : wanted.isEmpty() ? List.<PublishedDay>of() : days.values()) {
      if (day.refusal().isEmpty()
          && !matcher.isSettled(day)
          && (near.contains(day.day()) || matcher.hasOtherMission(day))) {
        day.level0().stream()
            .filter(file -> index.entry(file).isEmpty())
            .forEach(file -> unknown.put(file, day.day()));
      }
    }
    if (unknown.isEmpty()) {
      return false;
    }
    Map<Location, String> failures = indexer.index(List.copyOf(unknown.keySet()));
    unknown.forEach(
        (file, number) -> {
          PublishedDay day = requireNonNull(days.get(number));
          Optional.ofNullable(failures.get(file.location()))
              .or(() -> mismatch(day, file))
              .ifPresent(why -> days.put(number, day.without(file, why)));
        });
    return true;
  }

  private Optional<String> mismatch(PublishedDay day, InputFile file) {
    String sha256 = index.entry(file).orElseThrow().content().sha256();
    boolean sound =
        day.manifest() == null
            || day.manifest().outputs().stream()
                .noneMatch(
                    listed -> listed.path().equals(file.name()) && !listed.sha256().equals(sha256));
    if (!sound) {
      index.forget(file);
    }
    return sound
        ? Optional.empty()
        : Optional.of(file.location() + " does not have its manifest's checksum");
  }

  /** Some days, their neighbours, the undated, and the days that their gaps may depend on. */
  private Set<LocalDate> near(Collection<LocalDate> wanted, DayPlanner planner) {
    Map<Integer, NavigableSet<LocalDate>> daysByApid = new HashMap<>();
    days.forEach(
        (number, day) ->
            day.apids()
                .forEach(
                    apid -> daysByApid.computeIfAbsent(apid, key -> new TreeSet<>()).add(number)));
    Set<LocalDate> near = new HashSet<>(Set.of(Partition.UNDATED));
    for (LocalDate day : wanted) {
      near.addAll(List.of(day.minusDays(1), day, day.plusDays(1)));
      Utc utc = job.mission().utc();
      long start = utc.startOf(day.toEpochDay());
      List<LocalDate> flipped =
          Margins.flippedDays(start, utc.startOf(day.toEpochDay() + 1) - 1, utc).stream()
              .map(LocalDate::ofEpochDay)
              .toList();
      for (int apid : planner.apids(day)) {
        NavigableSet<LocalDate> others =
            daysByApid.getOrDefault(apid, Collections.emptyNavigableSet());
        Predicate<LocalDate> lone = other -> isLone(other, apid);
        near.addAll(Margins.throughLoneDays(others.headSet(day, false).descendingSet(), lone));
        near.addAll(Margins.throughLoneDays(others.tailSet(day, false), lone));
        flipped.stream().filter(lone).forEach(near::add);
        if (day.equals(Partition.UNDATED)) {
          // An undated packet's copy may be on any day.
          near.addAll(others);
        }
      }
    }
    return near;
  }

  /** Also by its stores alone, as the planner takes it: all that it looks through must be known. */
  private boolean isLone(LocalDate day, int apid) {
    PublishedDay published = days.get(day);
    List<IndexByDay.Located> ofStores = stores.on(apid, day);
    return published != null
        && (published.isLone(apid) || (!ofStores.isEmpty() && GapMargins.areFew(ofStores)));
  }

  /** All of level 0 that some days read. A withdrawn day's own is read only to be counted. */
  public List<PublishedSplit> splits(List<DayPlan> plans, Set<LocalDate> withdrawn) {
    Set<StoreIndex.Choice> chosen =
        plans.stream().flatMap(plan -> plan.published().stream()).collect(Collectors.toSet());
    Set<LocalDate> building = plans.stream().map(DayPlan::day).collect(Collectors.toSet());
    List<PublishedSplit> splits = new ArrayList<>();
    long rows = 0;
    for (PublishedDay day : days.values()) {
      boolean drop = withdrawn.contains(day.day());
      for (StoreIndex file : files(day.day())) {
        List<StoreIndex.Choice> own =
            file.splits().stream()
                .map(split -> new StoreIndex.Choice(file.store(), split))
                .filter(choice -> chosen.contains(choice) || (drop && building.contains(day.day())))
                .toList();
        if (!own.isEmpty()) {
          Sources sources =
              matcher.sources(
                  day,
                  file,
                  stores
                      .on(DaySummary.RECORDS, day.day(), day.day())
                      .map(IndexByDay.Located::store),
                  drop,
                  rows);
          own.forEach(choice -> splits.add(new PublishedSplit(choice, sources)));
          rows += file.tally().total(Measure.CARRIED) + file.tally().total(Measure.CARRIED_REJECTS);
        }
      }
    }
    return splits;
  }

  /** Takes note of days that this run has just published. */
  public void replaced(List<DayPlan> plans, StagedProducts staged) {
    SortedMap<LocalDate, List<ProductFile>> files = staged.byDay();
    plans.forEach(
        plan ->
            days.put(
                plan.day(),
                PublishedDay.fresh(
                    job.products(), plan.day(), files.getOrDefault(plan.day(), List.of()))));
  }
}
