package pdgs.jobs.driver;

import java.util.List;
import java.util.Set;
import pdgs.base.Failure;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.JobInputs;
import pdgs.jobs.job.Request;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.plan.DayPlan;
import pdgs.jobs.plan.DueDays;
import pdgs.jobs.plan.IndexEntry;
import pdgs.jobs.plan.PublishedLevel0;
import pdgs.jobs.publish.Workspace;
import pdgs.jobs.summary.Summary;
import pdgs.level0.index.StoreIndex;
import pdgs.products.StagedProducts;
import pdgs.storage.InputFile;
import pdgs.storage.Scratch;

/**
 * Builds every day of the input, reading each store once. Nothing that readers see changes until
 * everything has been written.
 */
public final class ProcessJob {
  private ProcessJob() {}

  public static Summary run(Job job) {
    JobInputs given = JobInputs.find(job);
    if (given.isEmpty()) {
      throw given.emptiness(job);
    }
    try (Workspace workspace = Workspace.of(job, false)) {
      Run run = new Run(job, Request.PROCESS, workspace, given);
      // Only the index can leave a part of the input out.
      return workspace.removals().equals(Removals.NONE)
          ? workspace.withScratch(scratch -> run(run, scratch))
          : IncrementalJob.run(run);
    }
  }

  private static Summary run(Run run, Scratch scratch) {
    Job job = run.job;
    List<InputFile> files = run.given.files();
    Pipelines.Found found = run.pipelines.scan(run.ranked(files), scratch, true);
    run.failures.addAll(found.unread().values());
    List<StoreIndex> stores = found.read();
    List<IndexEntry> entries =
        run.admit(stores.stream().map(store -> IndexEntry.of(store, job)).toList());
    if (entries.size() < stores.size()) {
      throw new Failure(run.failures.get(run.failures.size() - 1));
    }
    if (run.given.named().isEmpty()) {
      Checks.hasPackets(job, files, entries, run.failures);
    }
    run.index.add(stores);
    PublishedLevel0 level0 = run.level0(entries);
    DueDays due = run.due(level0);
    List<DayPlan> plans = run.plans(due.days(), level0, due.withdrawn());
    StagedProducts staged =
        run.stage(plans, run.pipelines.kept(), level0.splits(plans, due.withdrawn()), scratch);

    // The counts of the input belong to no day, and those of the margins to days not built.
    staged = staged.only(Set.copyOf(due.days())::contains);
    for (StoreIndex store : stores) {
      staged.tally().addAll(store.tally());
    }
    Checks.bytesAddUp(staged.tally());
    Checks.isOfMission(job, staged.tally());

    try {
      run.publish(plans, staged, scratch, level0, due, due.changed());
    } catch (RuntimeException e) {
      run.workspace.checkAfter(e);
      throw e;
    }
    return run.finish(due);
  }
}
