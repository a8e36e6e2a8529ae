package pdgs.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.values.PCollection;
import pdgs.base.Tally;
import pdgs.beam.ArchiveSteps;
import pdgs.beam.BuildProducts;
import pdgs.beam.FindPacketStores;
import pdgs.beam.Handover;
import pdgs.beam.IndexPacketStores;
import pdgs.beam.Settings;
import pdgs.framing.Store;
import pdgs.level0.IndexedStore;
import pdgs.level0.StoreIndex;
import pdgs.level0.Survey;
import pdgs.products.StagedProducts;
import pdgs.storage.InputFile;

/**
 * Builds every day of the input in one pipeline. Nothing that readers see changes until everything
 * has been written.
 */
public final class ProcessJob {
  private ProcessJob() {}

  public static Summary run(Job job) {
    List<InputFile> files = job.findFiles();
    try (Workspace workspace = new Workspace(job)) {
      return workspace.withScratch(
          scratch -> {
            Settings settings = job.settings(scratch, null);
            // A runner that retries builds the graph again.
            List<Handover<Survey>> survey = new ArrayList<>();
            StagedProducts staged =
                job.runner()
                    .run(
                        pipeline -> {
                          PCollection<Store> stores =
                              pipeline.apply(new FindPacketStores(settings, files));
                          PCollection<IndexedStore> indexed =
                              stores.apply(new IndexPacketStores(settings));
                          survey.add(
                              Handover.of(
                                  ArchiveSteps.index(stores, indexed), Survey.class, scratch));
                          return indexed.apply(new BuildProducts(settings));
                        },
                        StagedProducts.class,
                        scratch);
            Checks.bytesAddUp(staged.tally());
            Checks.hasPackets(
                job.mission().name(), files, staged.tally().total(Tally.Measure.PACKETS));
            Checks.isOfMission(job, staged.tally());

            List<StoreIndex> index = survey.get(survey.size() - 1).take().stores();
            DayPlanner planner = new DayPlanner(index, job.mission().mission(), job.level1());
            EarlierDays earlier = new EarlierDays(job, index);
            List<DayPlan> days =
                Stream.concat(planner.days().stream(), staged.byDay().keySet().stream())
                    .distinct()
                    .sorted()
                    .map(planner::plan)
                    .filter(earlier::mayReplace)
                    .toList();
            ArchiveIndex.of(job, index).save(job);
            workspace.publish(days, staged, scratch);
            Set<Integer> built = days.stream().map(DayPlan::day).collect(Collectors.toSet());
            return new Summary(
                job,
                files.size(),
                staged.only(day -> day == Tally.NO_DAY || built.contains(day)),
                List.of(),
                List.of());
          });
    }
  }
}
