package pdgs.jobs.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.jobs.job.Job;
import pdgs.jobs.manifest.Manifest;
import pdgs.level0.index.IndexedSplit;
import pdgs.level0.index.PublishedSplit;
import pdgs.level0.index.SourceStores;
import pdgs.level0.index.Subject;
import pdgs.level0.index.Withdrawn;
import pdgs.storage.InputFile;
import pdgs.storage.Location;

/**
 * Published level 0, as it stands in for the stores that have gone or changed. Its files are
 * indexed only when a day near them is to be built.
 */
public final class PublishedLevel0 {
  private final Job job;
  private final NavigableMap<LocalDate, PublishedDay> days;
  private final ArchiveIndex index;
  private final Map<Location, String> unreadable;
  private final IndexByDay stores;
  private final StoreMatcher matcher;
  private final Map<LocalDate, Withdrawn> withdrawals = new HashMap<>();
  private String withdrawnStore = "";

  /**
   * The last planner, and what it was made of. It is kept, since a new one looks through every day
   * again.
   */
  private @Nullable DayPlanner planner;

  private List<?> planned = List.of();

  /**
   * @param index that of level 0
   * @param unreadable why its indexer left a file out
   */
  public PublishedLevel0(
      Job job,
      NavigableMap<LocalDate, PublishedDay> days,
      List<IndexEntry> stores,
      ArchiveIndex storeIndex,
      ArchiveIndex index,
      Map<Location, String> unreadable) {
    this.job = job;
    this.days = days;
    this.index = index;
    this.unreadable = unreadable;
    this.stores = new IndexByDay(storeIndex, stores);
    matcher = new StoreMatcher(job, stores);
    days.replaceAll((day, published) -> sound(published));
  }

  /** From now on, a day's level 0 is read without some stores' rows, until it is replaced. */
  public void withdraw(String store, LocalDate day, Withdrawn rows) {
    withdrawnStore = store;
    withdrawals.put(day, rows);
  }

  public Set<LocalDate> withdrawals() {
    return withdrawals.keySet();
  }

  String withdrawnStore() {
    return withdrawnStore;
  }

  /**
   * The days some of whose packets are neither in their level 0 nor in a store, as far as is known.
   */
  public List<LocalDate> lost() {
    return days.values().stream()
        .filter(
            day ->
                (day.loss().isPresent() || day.refusal().isPresent()) && !matcher.hasAllStores(day))
        .map(PublishedDay::day)
        .toList();
  }

  /** The days that need one of some others, which only its level 0 holds whole. */
  public Set<LocalDate> needing(Set<LocalDate> others) {
    Set<LocalDate> carried =
        days.values().stream()
            .filter(day -> others.contains(day.day()) && !matcher.hasAllStores(day))
            .map(PublishedDay::day)
            .collect(Collectors.toSet());
    if (carried.isEmpty()) {
      return Set.of();
    }
    DayPlanner all = planner(Set.of());
    return days.keySet().stream()
        .filter(day -> all.needs(day, carried))
        .collect(Collectors.toSet());
  }

  public NavigableMap<LocalDate, PublishedDay> days() {
    return Collections.unmodifiableNavigableMap(days);
  }

  public StoreMatcher matcher() {
    return matcher;
  }

  /** Plans from the stores and from all that is indexed, but for the days being withdrawn. */
  public DayPlanner planner(Set<LocalDate> withdrawn) {
    List<IndexEntry> files =
        days.keySet().stream()
            .filter(day -> !withdrawn.contains(day))
            .flatMap(day -> files(day).stream())
            .toList();
    List<PublishedDay> unindexed =
        unindexed().filter(day -> !withdrawn.contains(day.day())).toList();
    List<LocalDate> lost = lost();
    if (planner == null || !List.of(files, unindexed, lost).equals(planned)) {
      planner = new DayPlanner(job, stores, index, files, unindexed, lost);
      planned = List.of(files, unindexed, lost);
    }
    return planner;
  }

  /** The indexed files that stand in for a day's stores. */
  private List<IndexEntry> files(LocalDate day) {
    PublishedDay published = days.get(day);
    return published == null || matcher.isGivenByStores(published)
        ? List.of()
        : published.level0().stream().flatMap(file -> index.entry(file).stream()).toList();
  }

  /** The other days to which this mission gives some of a day's packets. */
  Set<LocalDate> destinations(LocalDate day) {
    Set<LocalDate> others =
        files(day).stream()
            .flatMap(file -> file.days(Subject.RECORDS))
            .filter(other -> !other.equals(day))
            .collect(Collectors.toCollection(HashSet::new));
    PublishedDay published = days.get(day);
    if (published != null
        && published.manifest() != null
        && !matcher.isGivenByStores(published)
        && matcher.hasOtherMission(published)) {
      // A store files its untimed packets by their neighbours there, which level 0 cannot tell.
      for (IndexEntry store : matcher.unchangedStores(published.manifest())) {
        store.days(Subject.UNTIMED).filter(other -> !hasInput(other, store)).forEach(others::add);
      }
    }
    return others;
  }

  private boolean hasInput(LocalDate day, IndexEntry store) {
    Manifest manifest = Optional.ofNullable(days.get(day)).map(PublishedDay::manifest).orElse(null);
    return manifest != null
        && manifest.inputs().stream()
            .anyMatch(input -> input.sha256().equals(store.content().sha256()));
  }

  /** The packets that some days have now. */
  public long packets(List<LocalDate> some) {
    return some.stream()
        .flatMap(day -> Optional.ofNullable(days.get(day)).map(PublishedDay::manifest).stream())
        .mapToLong(Manifest::allPackets)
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

  /** Indexes what some days may need, make due or give packets to, and says whether any was new. */
  public boolean indexFor(Collection<LocalDate> wanted, DayPlanner planner) {
    if (wanted.isEmpty() || unindexed().findAny().isEmpty()) {
      return false;
    }
    Set<LocalDate> needed = planner.around(wanted);
    List<PublishedDay> chosen =
        unindexed()
            .filter(day -> needed.contains(day.day()) || matcher.hasOtherMission(day))
            .toList();
    index.index(chosen.stream().flatMap(day -> day.level0().stream()).toList());
    chosen.forEach(day -> days.put(day.day(), sound(day)));
    return !chosen.isEmpty();
  }

  private Stream<PublishedDay> unindexed() {
    return days.values().stream()
        .filter(day -> day.refusal().isEmpty() && !matcher.isGivenByStores(day))
        .filter(day -> day.level0().stream().anyMatch(file -> index.entry(file).isEmpty()));
  }

  /** A day, without those files of its level 0 that indexing has shown to be damaged. */
  private PublishedDay sound(PublishedDay day) {
    PublishedDay sound = day;
    for (InputFile file : day.level0()) {
      Optional<IndexEntry> entry = index.entry(file);
      String why = unreadable.get(file.location());
      if (entry.isPresent() && day.denies(file, entry.get().content().sha256())) {
        sound = sound.without(file, file.location() + " does not have its manifest's checksum");
      } else if (entry.isEmpty() && why != null) {
        sound = sound.without(file, why);
      }
    }
    return sound;
  }

  /** All of level 0 that some days read. A withdrawn day's own is read only to be counted. */
  public List<PublishedSplit> splits(List<DayPlan> plans, Set<LocalDate> withdrawn) {
    Map<Location, Set<IndexedSplit>> chosen =
        plans.stream()
            .flatMap(plan -> plan.published().stream())
            .collect(
                Collectors.groupingBy(
                    split -> split.store().file().location(), Collectors.toSet()));
    Set<LocalDate> building = plans.stream().map(DayPlan::day).collect(Collectors.toSet());
    List<PublishedSplit> splits = new ArrayList<>();
    long rows = 0;
    for (PublishedDay day : days.values()) {
      boolean drop = withdrawn.contains(day.day());
      for (IndexEntry file : files(day.day())) {
        Set<IndexedSplit> own =
            drop && building.contains(day.day())
                ? allSplits(file)
                : chosen.getOrDefault(file.location(), Set.of());
        if (!own.isEmpty()) {
          List<IndexEntry> ownStores = stores.files(Subject.RECORDS, (int) day.day().toEpochDay());
          SourceStores sources =
              matcher.sources(
                  day,
                  file,
                  ownStores,
                  drop ? Withdrawn.ALL : withdrawals.getOrDefault(day.day(), Withdrawn.NONE),
                  rows);
          own.stream()
              .sorted(Comparator.comparingLong(split -> split.split().start()))
              .forEach(split -> splits.add(new PublishedSplit(split, sources)));
          rows += file.tally().total(Measure.CARRIED) + file.tally().total(Measure.CARRIED_REJECTS);
        }
      }
    }
    return splits;
  }

  private Set<IndexedSplit> allSplits(IndexEntry file) {
    IndexByDay byDay = new IndexByDay(index, List.of(file));
    return byDay.days().stream()
        .flatMap(day -> byDay.on(Subject.RECORDS, day))
        .map(IndexByDay.Located::indexed)
        .collect(Collectors.toSet());
  }

  /** Takes note of days that this run has just published. */
  public void replaced(List<DayPlan> plans) {
    for (DayPlan plan : plans) {
      days.put(plan.day(), PublishedDay.fresh(job.products(), plan.day()));
      withdrawals.remove(plan.day());
    }
  }

  @Nullable Manifest manifest(LocalDate day) {
    PublishedDay published = days().get(day);
    return published == null ? null : published.manifest();
  }
}
