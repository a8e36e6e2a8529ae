package pdgs.job;

import java.util.List;
import java.util.Set;
import pdgs.base.Tally;
import pdgs.beam.ArchiveSteps;
import pdgs.beam.Handover;
import pdgs.level0.Scan;
import pdgs.level0.StoreIndex;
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
    Delivery delivery = Delivery.find(job);
    if (delivery.isEmpty()) {
      throw delivery.emptiness(job);
    }
    try (Workspace workspace = new Workspace(job)) {
      return workspace.withScratch(
          scratch -> run(new Run(job, Request.PROCESS, workspace, delivery), scratch));
    }
  }

  private static Summary run(Run run, Scratch scratch) {
    Job job = run.job;
    List<InputFile> files = run.delivery.files();
    Handover<Scan> scan =
        job.runner()
            .run(
                pipeline -> ArchiveSteps.scan(pipeline, files, job.settings(scratch, null)),
                Scan.class,
                scratch);
    List<StoreIndex> stores =
        run.take(files, scan.isThere() ? scan.take().index() : List.of(), scratch);
    if (run.delivery.named().isEmpty()) {
      Checks.hasPackets(job, files, stores, run.failures);
    }
    Level0Record level0 = run.level0(stores);
    Agenda agenda = run.agenda(level0);
    List<DayPlan> plans = run.plans(agenda.days(), level0, agenda.withdrawn());
    StagedProducts staged =
        run.stage(
            plans,
            (pipeline, settings) -> ArchiveSteps.resume(pipeline, scan),
            level0.splits(plans, agenda.withdrawn()),
            scratch);
    Set<Integer> days = Set.copyOf(agenda.days());
    staged = staged.only(day -> day == Tally.NO_DAY || days.contains(day));
    Checks.bytesAddUp(staged.tally());
    Checks.isOfMission(job, staged.tally());

    run.publish(plans, staged, scratch, level0, agenda.changed());
    return run.finish(agenda);
  }
}
