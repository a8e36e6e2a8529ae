package pdgs.job;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Tally.Measure;
import pdgs.beam.ArchiveSteps;
import pdgs.beam.BuildProducts;
import pdgs.beam.Settings;
import pdgs.level0.StoreIndex;
import pdgs.level0.Survey;
import pdgs.products.StagedProducts;
import pdgs.storage.InputFile;
import pdgs.storage.Scratch;

/**
 * The daily and campaign jobs. They index what is new in the archive, and build the days that need
 * it, a few to a pipeline, each from just the splits that it depends on. A day that fails stops no
 * other.
 */
public final class IncrementalJob {
  /**
   * Days are built together, to share their margins, until there are this many or they read this
   * much.
   */
  private static final int GROUP_DAYS = 8;

  private static final long GROUP_BYTES = 1L << 30;

  /** Which days are wanted. */
  public enum Mode {
    /** Those that new or changed input touches. */
    NEW,
    /** Those in the range that are not up to date. */
    STALE,
    /** All in the range. */
    ALL
  }

  private final Job job;
  private final Workspace workspace;
  private final List<StagedProducts> results = new ArrayList<>();
  private final List<Integer> current = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  private IncrementalJob(Job job, Workspace workspace) {
    this.job = job;
    this.workspace = workspace;
  }

  /** The range's ends are included. */
  public static Summary run(Job job, Mode mode, LocalDate from, LocalDate to) {
    List<InputFile> files = job.findFiles();
    try (Workspace workspace = new Workspace(job)) {
      IncrementalJob run = new IncrementalJob(job, workspace);
      List<StoreIndex> index = run.index(files);
      DayPlanner planner = new DayPlanner(index, job.mission().mission(), job.level1());
      List<Integer> days =
          Stream.concat(planner.days().stream(), job.products().days().stream())
              .distinct()
              .sorted()
              .filter(day -> day >= from.toEpochDay() && day <= to.toEpochDay())
              .toList();
      if (run.failures.isEmpty() && days.stream().noneMatch(planner.days()::contains)) {
        throw new Failure(
            "the input has no packet of "
                + (from.equals(to) ? from : from + " to " + to)
                + "; check the date and --input");
      }
      run.buildInGroups(run.choose(days, planner, new EarlierDays(job, index), mode));
      return new Summary(
          job, files.size(), StagedProducts.merge(run.results), run.current, run.failures);
    }
  }

  private List<StoreIndex> index(List<InputFile> files) {
    ArchiveIndex index = ArchiveIndex.load(job);
    List<InputFile> unknown = files.stream().filter(Predicate.not(index::knows)).toList();
    if (!unknown.isEmpty()) {
      Survey survey =
          workspace.withScratch(
              scratch ->
                  job.runner()
                      .run(
                          pipeline ->
                              ArchiveSteps.survey(pipeline, unknown, job.settings(scratch, null)),
                          Survey.class,
                          scratch));
      failures.addAll(survey.failures());
      survey.stores().forEach(store -> results.add(new StagedProducts(List.of(), store.tally())));
      index =
          ArchiveIndex.of(
              job, Stream.concat(index.entries(files).stream(), survey.stores().stream()).toList());
      index.save(job);
    }
    List<StoreIndex> entries = index.entries(files);
    if (failures.isEmpty()) {
      Checks.hasPackets(
          job.mission().name(),
          files,
          entries.stream()
              .mapToLong(
                  entry ->
                      entry.tally().total(Measure.FOUND_PACKETS)
                          - entry.tally().total(Measure.IDLE_PACKETS))
              .sum());
    }
    return entries;
  }

  private List<DayPlan> choose(
      List<Integer> days, DayPlanner planner, EarlierDays earlier, Mode mode) {
    List<DayPlan> chosen = new ArrayList<>();
    for (int day : days) {
      DayPlan plan = planner.plan(day);
      // With neither input nor a manifest, nothing says that a day's files are ours to remove.
      if (plan.splits().isEmpty() && !job.products().manifest(day).exists()) {
        continue;
      }
      try {
        // Every night would fail on a rolling archive, if the daily job minded the stores that have
        // left it.
        boolean mindsLoss = (mode != Mode.NEW || job.force()) && !plan.own().isEmpty();
        if (mode != Mode.ALL
            && earlier.isCurrent(plan)
            && (!mindsLoss || earlier.lacking(day).isEmpty())) {
          current.add(day);
        } else if (earlier.mayReplace(plan)) {
          chosen.add(plan);
        }
      } catch (Failure failure) {
        failures.add(String.valueOf(failure.getMessage()));
      }
    }
    return chosen;
  }

  private void buildInGroups(List<DayPlan> days) {
    List<DayPlan> group = new ArrayList<>();
    for (DayPlan day : days) {
      if (group.size() == GROUP_DAYS
          || splitsOf(group).stream()
                  .mapToLong(choice -> choice.split().bytes(choice.store()))
                  .sum()
              >= GROUP_BYTES) {
        build(group);
        group.clear();
      }
      group.add(day);
    }
    if (!group.isEmpty()) {
      build(group);
    }
  }

  private static List<StoreIndex.Choice> splitsOf(List<DayPlan> days) {
    return days.stream().flatMap(day -> day.splits().stream()).distinct().toList();
  }

  /** Builds some days together, and if that fails, each alone. */
  private void build(List<DayPlan> days) {
    List<DayPlan> left = new ArrayList<>(days);
    try {
      workspace.withScratch(
          scratch -> {
            StagedProducts staged = stage(days, scratch);
            for (DayPlan day : days) {
              workspace.publish(List.of(day), staged, scratch);
              left.remove(0);
              results.add(staged.only(each -> each == day.day()));
            }
            return staged;
          });
    } catch (RuntimeException e) {
      if (days.size() == 1) {
        failures.add(days.get(0).date() + " failed: " + Failure.describe(e));
      } else {
        left.forEach(day -> build(List.of(day)));
      }
    }
  }

  private StagedProducts stage(List<DayPlan> days, Scratch scratch) {
    List<StoreIndex.Choice> splits = splitsOf(days);
    if (splits.isEmpty()) {
      return StagedProducts.merge(List.of());
    }
    job.notices()
        .accept(
            "building "
                + days.stream()
                    .map(day -> day.date().toString())
                    .collect(Collectors.joining(", ")));
    Set<Integer> wanted = days.stream().map(DayPlan::day).collect(Collectors.toSet());
    Settings settings = job.settings(scratch, wanted);
    StagedProducts staged =
        job.runner()
            .run(
                pipeline ->
                    ArchiveSteps.read(pipeline, splits, settings)
                        .apply(new BuildProducts(settings)),
                StagedProducts.class,
                scratch)
            .only(wanted::contains);
    Checks.isOfMission(job, staged.tally());
    return staged;
  }
}
