package pdgs.jobs.driver;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.JobInputs;
import pdgs.jobs.job.Request;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.plan.DayPlan;
import pdgs.jobs.plan.DayPlanner;
import pdgs.jobs.plan.DueDays;
import pdgs.jobs.plan.IndexEntry;
import pdgs.jobs.plan.PublishedLevel0;
import pdgs.jobs.publish.Workspace;
import pdgs.jobs.summary.DryRun;
import pdgs.jobs.summary.Summary;
import pdgs.level0.index.IndexedSplit;
import pdgs.level0.index.PublishedSplit;
import pdgs.products.ProductFile;
import pdgs.products.StagedProducts;
import pdgs.storage.Scratch;
import pdgs.table.Partition;

/**
 * The daily and campaign jobs. They index what is new in the archive, and build the days that need
 * it, a few to a pipeline, each from just the splits that it depends on. A day that fails stops no
 * other.
 */
public final class IncrementalJob {
  /**
   * Days are built together, to share their margins and the cost of a pipeline, until there are
   * this many or they read {@link Job#groupBytes}.
   */
  private static final int GROUP_DAYS = 366;

  private final Run run;
  private final PublishedLevel0 level0;
  private final DueDays due;
  private final Set<LocalDate> withdrawn;
  private final Set<LocalDate> changed;

  IncrementalJob(Run run, PublishedLevel0 level0) {
    this.run = run;
    this.level0 = level0;
    due = run.due(level0);
    withdrawn = new HashSet<>(due.withdrawn());
    changed = new HashSet<>(due.changed());
  }

  public static Summary run(Job job, Request request) {
    return withRun(job, request, false, IncrementalJob::run);
  }

  /**
   * Tells which days any job would build. The stores that are new are indexed, and then forgotten.
   */
  public static DryRun dryRun(Job job, Request request) {
    return withRun(
        job,
        request,
        true,
        run -> {
          IncrementalJob days = choose(run);
          return run.dryRun(days.due, days.level0);
        });
  }

  private static <T> T withRun(Job job, Request request, boolean dryRun, Function<Run, T> work) {
    JobInputs given = JobInputs.find(job);
    if (given.isEmpty() && job.products().days(Manifest.PACKETS).isEmpty()) {
      throw given.emptiness(job);
    }
    try (Workspace workspace = Workspace.of(job, dryRun)) {
      Run run = new Run(job, request, workspace, given);
      if (given.isEmpty()) {
        run.warn("there is no store in " + String.join(", ", job.inputs()));
      }
      return work.apply(run);
    }
  }

  static Summary run(Run run) {
    return choose(run).build();
  }

  private static IncrementalJob choose(Run run) {
    Request request = run.request;
    if (run.removals.isPruned(request.to())) {
      throw new Failure(
          "the days before "
              + run.removals.prunedBefore()
              + " are pruned for good; build them in another folder");
    }
    List<IndexEntry> stores = run.index.index(run.given.files());
    if (run.failures.isEmpty() && !run.given.files().isEmpty() && run.given.named().isEmpty()) {
      Checks.hasPackets(run.job, run.given.files(), stores, run.failures);
    }
    run.index.save();
    IncrementalJob days = new IncrementalJob(run, run.level0(run.admit(stores)));
    if (run.failures.isEmpty()
        && Set.of(Request.Mode.CAMPAIGN, Request.Mode.DATE).contains(request.mode())
        && !days.hasPackets(request)) {
      throw new Failure(
          "the input has no packet of "
              + (request.from().equals(request.to())
                  ? request.from()
                  : request.from() + " to " + request.to())
              + "; check the date, --input and --mission");
    }
    return days;
  }

  Summary build() {
    // The days that lose a store go together, with the record that it is withdrawn.
    List<List<LocalDate>> linked =
        level0.withdrawals().isEmpty() ? due.linked() : List.of(due.days());
    if (!linked.isEmpty()) {
      DayPlanner planner = level0.planner(withdrawn);
      inGroups(linked, together -> together.stream().map(planner::plan).toList())
          .forEach(this::build);
    }
    return run.finish(due);
  }

  /**
   * Days that have only rejects or samples will do, unless that is for want of any packet's time.
   */
  private boolean hasPackets(Request request) {
    List<LocalDate> days =
        Stream.concat(due.days().stream(), due.current().stream()).filter(request::covers).toList();
    if (days.isEmpty() || level0.packets(days) > 0) {
      return !days.isEmpty();
    }
    DayPlanner planner = level0.planner(Set.of());
    return !planner.hasPackets(Partition.UNDATED) || days.stream().anyMatch(planner::hasPackets);
  }

  /** Cuts a list into groups that each suit one pipeline. */
  private <T> List<List<T>> inGroups(List<T> items, Function<T, List<DayPlan>> plans) {
    List<List<T>> groups = new ArrayList<>();
    Set<IndexedSplit> splits = new HashSet<>();
    int days = GROUP_DAYS;
    long limit = run.job.groupBytes();
    for (T item : items) {
      if (days >= GROUP_DAYS || splits.stream().mapToLong(IndexedSplit::bytes).sum() >= limit) {
        groups.add(new ArrayList<>());
        splits.clear();
        days = 0;
      }
      groups.get(groups.size() - 1).add(item);
      for (DayPlan plan : plans.apply(item)) {
        plan.all().forEach(splits::add);
        days++;
      }
    }
    return groups;
  }

  /**
   * Builds some lists of linked days at once, and if that fails, in halves, until each bad one is
   * alone.
   */
  private void build(List<List<LocalDate>> linked) {
    List<LocalDate> days = linked.stream().flatMap(List::stream).toList();
    try {
      List<DayPlan> plans = run.plans(days, level0, withdrawn);
      run.workspace.withScratch(
          scratch -> {
            List<StagedProducts> staged = new ArrayList<>();
            for (List<DayPlan> group : inGroups(plans, List::of)) {
              staged.add(stage(group, scratch));
              if (group.size() < plans.size()) {
                scratch.keepOnly(
                    staged.stream()
                        .flatMap(each -> each.files().stream())
                        .map(ProductFile::staged)
                        .collect(Collectors.toSet()));
              }
            }
            run.publish(plans, StagedProducts.merge(staged), scratch, level0, due, changed);
            return staged;
          });
      days.forEach(withdrawn::remove);
      days.forEach(changed::remove);
    } catch (RuntimeException e) {
      run.workspace.checkAfter(e);
      if (linked.size() > 1) {
        build(linked.subList(0, linked.size() / 2));
        build(linked.subList(linked.size() / 2, linked.size()));
      } else {
        days.forEach(withdrawn::remove);
        run.failures.add(Text.firstOf(days) + " failed: " + Failure.describe(e));
      }
    }
  }

  private StagedProducts stage(List<DayPlan> plans, Scratch scratch) {
    List<IndexedSplit> splits =
        plans.stream().flatMap(plan -> plan.splits().stream()).distinct().toList();
    List<PublishedSplit> published = level0.splits(plans, withdrawn);
    if (splits.isEmpty() && published.isEmpty()) {
      return StagedProducts.merge(List.of());
    }
    List<LocalDate> days = plans.stream().map(DayPlan::day).toList();
    run.job.notices().accept("building " + Text.firstOf(days));
    StagedProducts staged = run.stage(plans, splits, published, scratch).only(days::contains);
    Checks.isOfMission(run.job, staged.tally());
    return staged;
  }
}
