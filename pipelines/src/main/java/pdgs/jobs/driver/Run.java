package pdgs.jobs.driver;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.beam.ArchiveSteps;
import pdgs.beam.Settings;
import pdgs.ingest.detect.StoreFiles;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.JobInputs;
import pdgs.jobs.job.Request;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.manifest.Revision;
import pdgs.jobs.plan.ArchiveIndex;
import pdgs.jobs.plan.CheckedDays;
import pdgs.jobs.plan.DayChooser;
import pdgs.jobs.plan.DayPlan;
import pdgs.jobs.plan.DayPlanner;
import pdgs.jobs.plan.DueDays;
import pdgs.jobs.plan.IndexEntry;
import pdgs.jobs.plan.ProductInputs;
import pdgs.jobs.plan.PublishedDay;
import pdgs.jobs.plan.PublishedLevel0;
import pdgs.jobs.publish.DayPublisher;
import pdgs.jobs.publish.Workspace;
import pdgs.jobs.summary.DayRange;
import pdgs.jobs.summary.DryRun;
import pdgs.jobs.summary.SettingLosses;
import pdgs.jobs.summary.Summary;
import pdgs.jobs.summary.Threshold;
import pdgs.level0.index.IndexedSplit;
import pdgs.level0.index.PublishedSplit;
import pdgs.level0.index.StoreIndex;
import pdgs.products.ProductFile;
import pdgs.products.StagedProducts;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.Scratch;

/** What every job does while it holds the output: indexing, choosing days, and publishing them. */
final class Run {
  final Job job;
  final Workspace workspace;
  final JobInputs given;
  final ArchiveIndex index;
  final List<String> failures;

  final Request request;
  final Pipelines pipelines;

  /** The folder's, with any store that this run withdraws. */
  Removals removals;

  private final Admission admission;
  private final SettingLosses losses;
  private final List<Revision> revisions = new ArrayList<>();
  private final ArchiveIndex level0Index;
  private final CheckedDays checked;
  private final Map<Location, String> unreadableLevel0 = new HashMap<>();
  private final Map<Location, Integer> ranks = new HashMap<>();
  private final CompletableFuture<NavigableMap<LocalDate, PublishedDay>> published;
  private final List<StagedProducts> results = new ArrayList<>();
  private final List<String> warnings;
  private final SortedSet<LocalDate> built = new TreeSet<>();

  Run(Job job, Request request, Workspace workspace, JobInputs listed) {
    this.job = job;
    this.request = request;
    this.workspace = workspace;
    pipelines = new Pipelines(job, workspace);
    // In a long mission this takes seconds, in which the new stores can be indexed.
    published = CompletableFuture.supplyAsync(() -> PublishedDay.all(job.products()));
    index = ArchiveIndex.ofStores(job, this::indexStores);
    level0Index = ArchiveIndex.ofLevel0(job, this::indexLevel0);
    checked = new CheckedDays(job);
    given = listed.expand(index.storesOr(file -> StoreFiles.of(file, job.format())));
    failures = new ArrayList<>(given.failures());
    warnings = new ArrayList<>(given.warnings());
    index.retain(given.files());
    removals = workspace.removals();
    losses = new SettingLosses(job);
    admission =
        new Admission(job, new ProductInputs(job, request, given.files()), failures, warnings);
    if (workspace.isDryRun()) {
      index.freeze();
      level0Index.freeze();
    }
  }

  NavigableMap<LocalDate, PublishedDay> days() {
    return published.join();
  }

  /** Some of the input's files, each with its rank. */
  List<ArchiveSteps.Ranked> ranked(List<InputFile> files) {
    if (ranks.isEmpty()) {
      given.files().forEach(file -> ranks.put(file.location(), ranks.size()));
    }
    return files.stream()
        .map(file -> new ArchiveSteps.Ranked(requireNonNull(ranks.get(file.location())), file))
        .toList();
  }

  private List<StoreIndex> indexStores(List<InputFile> files) {
    Pipelines.Found found = pipelines.ofStores(ranked(files));
    failures.addAll(found.unread().values());
    found.read().forEach(store -> results.add(new StagedProducts(List.of(), store.tally())));
    admission.noteNew(found.read(), removals);
    return found.read();
  }

  private List<StoreIndex> indexLevel0(List<InputFile> files) {
    Pipelines.Found found = pipelines.ofLevel0(files);
    unreadableLevel0.putAll(found.unread());
    return found.read();
  }

  List<IndexEntry> admit(List<IndexEntry> stores) {
    return admission.admit(stores, removals);
  }

  PublishedLevel0 level0(List<IndexEntry> stores) {
    level0Index.retain(days().values().stream().flatMap(day -> day.level0().stream()).toList());
    PublishedLevel0 level0 =
        new PublishedLevel0(job, days(), stores, index, level0Index, unreadableLevel0);
    workspace.accountFor(days().values(), level0::needing);
    return level0;
  }

  DueDays due(PublishedLevel0 level0) {
    boolean force = job.force() && failures.isEmpty();
    DueDays due =
        new DayChooser(
                job, request, level0, workspace.state(), removals, checked, given.named(), force)
            .choose();
    if (job.force() && !force) {
      warnings.add("--force withdraws nothing while some of the input cannot be read");
    } else if (force && due.linked().isEmpty()) {
      warnings.add(
          "--force withdraws nothing from days that are up to date; name one with 'daily --date'");
    }
    warn(
        due.foreign(),
        "left as another mission built it: "
            + job.mission().name()
            + " cannot read most of its packets");
    warn(
        due.days().stream().filter(day -> !request.covers(day)).toList(),
        "built too, as packets may move between it and the days asked for");
    Set<LocalDate> building = Set.copyOf(due.days());
    warn(
        level0.lost().stream().filter(day -> !building.contains(day)).toList(),
        "missing some of its level 0, so the gaps and joins beside it may be wrong; run 'pdgs verify'");
    return due;
  }

  private void warn(List<LocalDate> about, String what) {
    if (!about.isEmpty()) {
      warnings.add(
          about.get(0)
              + (about.size() > 1
                  ? ", like " + Text.count(about.size() - 1L, "other day") + ","
                  : "")
              + " is "
              + what);
    }
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** Plans some days, and fails if one of them cannot be built. */
  List<DayPlan> plans(List<LocalDate> wanted, PublishedLevel0 level0, Set<LocalDate> withdrawn) {
    DayPlanner planner = level0.planner(withdrawn);
    while (level0.indexFor(wanted, planner)) {
      planner = level0.planner(withdrawn);
    }
    for (LocalDate day : wanted) {
      Optional<String> obstacle = level0.obstacle(day, withdrawn.contains(day));
      if (obstacle.isPresent()) {
        throw new Failure(obstacle.get());
      }
    }
    return wanted.stream().map(planner::plan).toList();
  }

  /** Builds some days from stores, and from the level 0 that stands in for the rest. */
  StagedProducts stage(
      List<DayPlan> plans,
      Collection<IndexedSplit> splits,
      List<PublishedSplit> published,
      Scratch scratch) {
    Map<Integer, Set<Integer>> margins = new HashMap<>();
    for (DayPlan plan : plans) {
      plan.margins()
          .forEach(
              (apid, some) ->
                  some.forEach(
                      margin ->
                          margins.computeIfAbsent(apid, key -> new HashSet<>()).add(margin.day())));
    }
    Settings settings =
        job.settings(
            scratch, plans.stream().map(DayPlan::day).collect(Collectors.toSet()), margins);
    return pipelines
        .build(splits, published, settings)
        .without(file -> !removals.keeps(file.date(), file.table()));
  }

  /** Publishes days, with any counts that belong to no day. */
  void publish(
      List<DayPlan> plans,
      StagedProducts staged,
      Scratch scratch,
      PublishedLevel0 level0,
      DueDays due,
      Set<LocalDate> changed) {
    SortedMap<LocalDate, Tally> tallies = staged.tally().byDay();
    for (List<LocalDate> together : due.linked()) {
      Tally tally = new Tally();
      together.stream().flatMap(day -> Stream.ofNullable(tallies.get(day))).forEach(tally::addAll);
      long corrected = tally.total(Measure.CORRECTED);
      if (corrected > 0 && Collections.disjoint(together, due.withdrawn())) {
        Checks.keepsPackets(
            job,
            together.stream().filter(days()::containsKey).findFirst().orElse(together.get(0)),
            level0.packets(together),
            corrected,
            tally.total(Measure.PACKETS));
      }
    }
    SortedMap<LocalDate, List<ProductFile>> files = staged.byDay();
    for (DayPlan plan : plans) {
      noteReplacing(
          plan.day(),
          table ->
              files.getOrDefault(plan.day(), List.of()).stream()
                  .anyMatch(file -> file.table().equals(table)));
    }
    saveIndex();
    revisions.addAll(
        new DayPublisher(job, workspace, level0)
            .publish(plans, staged, due, changed, removals, scratch));
    results.add(staged);
    plans.forEach(plan -> built.add(plan.day()));
  }

  private void noteReplacing(LocalDate day, Predicate<String> tables) {
    Manifest earlier =
        Optional.ofNullable(days().get(day)).map(PublishedDay::manifest).orElse(null);
    if (earlier != null) {
      losses.add(day, earlier, tables);
      if (!earlier.baseline().isEmpty()
          && !earlier.baseline().equals(job.baseline().label())
          && !workspace.isDryRun()) {
        job.notices().accept(day + " of baseline " + earlier.baseline() + " is being replaced");
      }
    }
  }

  DryRun dryRun(DueDays due, PublishedLevel0 level0) {
    SortedMap<LocalDate, String> reasons = new TreeMap<>();
    for (LocalDate day : due.days()) {
      reasons.put(day, due.reason(day));
      noteReplacing(day, table -> true);
      level0.obstacle(day, due.withdrawn().contains(day)).ifPresent(failures::add);
    }
    losses.warning().ifPresent(warnings::add);
    return new DryRun(reasons, due.current(), warnings, failures);
  }

  private void saveIndex() {
    index.save();
    level0Index.save();
    checked.save();
  }

  Summary finish(DueDays due) {

    saveIndex();
    if (failures.isEmpty()) {
      workspace.state().finish();
    }
    // A retry finds nothing to build, and must still end as the run that it repeats did.
    Set<LocalDate> judged = new TreeSet<>(built);
    judged.addAll(
        request.mode() == Request.Mode.CAMPAIGN
            ? due.current()
            : request.mode() == Request.Mode.DAILY ? workspace.state().latest() : Set.of());
    DayRange range = new DayRange(days().values(), removals);
    warn(
        workspace.lost(days().keySet()),
        "lost: it was published, and has neither files nor stores now; restore it, or prune it");
    losses.warning().ifPresent(warnings::add);
    Threshold threshold =
        new Threshold(
            manifests(judged::contains),
            switch (request.mode()) {
              case CAMPAIGN -> range.absent(request.from(), request.to());
              case DAILY -> range.absentBefore(judged);
              default -> List.of();
            },
            manifests(day -> request.mode() == Request.Mode.DAILY && !judged.contains(day)));
    return new Summary(
        job,
        given.files().size(),
        StagedProducts.merge(results),
        List.copyOf(built),
        revisions,
        due.current(),
        warnings,
        failures,
        threshold);
  }

  private SortedMap<LocalDate, Manifest> manifests(Predicate<LocalDate> chosen) {
    SortedMap<LocalDate, Manifest> manifests = new TreeMap<>();
    for (PublishedDay day : days().values()) {
      if (day.manifest() != null && chosen.test(day.day())) {
        manifests.put(day.day(), day.manifest());
      }
    }
    return manifests;
  }
}
