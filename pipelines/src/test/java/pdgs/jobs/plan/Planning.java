package pdgs.jobs.plan;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import pdgs.ingest.detect.FormatHints;
import pdgs.ingest.detect.StoreDetector;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.JobInputs;
import pdgs.jobs.job.Request;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.publish.DayPublisher;
import pdgs.jobs.publish.Workspace;
import pdgs.jobs.runner.Progress;
import pdgs.jobs.runner.Runner;
import pdgs.jobs.settings.Baseline;
import pdgs.level0.WorkSizes;
import pdgs.level0.index.PublishedReader;
import pdgs.level0.index.StoreIndex;
import pdgs.level0.index.StoreIndexer;
import pdgs.level1.join.Level1Settings;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.products.ProductTree;
import pdgs.products.StagedProducts;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.testing.Wire;

/** An archive and its products, indexed and planned as a job would, but with no pipeline. */
final class Planning {
  static final LocalDate FIRST_DAY = LocalDate.of(2025, 3, 1);
  static final int HOUR = 3600;
  static final int DAY = 24 * HOUR;

  /** The GPS seconds at which the first day starts. */
  static final long START = 1_424_822_418;

  private static final MissionSource SOURCE = MissionSource.builtIn("earthcare");
  private static final Mission MISSION = SOURCE.mission();
  private static final Runner RUNNER =
      new Runner(
          Runner.options(List.of()), new Progress(new PrintWriter(Writer.nullWriter()), false));

  final Location archive;
  final Job job;

  /** The names of the stores and published files that have been indexed, in turn. */
  final List<String> indexed = new ArrayList<>();

  private ArchiveIndex stores;

  Planning(Path folder) {
    archive = Location.of(folder.resolve("archive").toString());
    job =
        new Job(
            List.of(archive.path()),
            new ProductTree(Location.of(folder.resolve("products").toString())),
            SOURCE,
            FormatHints.NONE,
            Level1Settings.DEFAULT,
            Baseline.NONE,
            false,
            WorkSizes.DEFAULT,
            RUNNER,
            null,
            notice -> {});
  }

  static LocalDate day(int number) {
    return FIRST_DAY.plusDays(number);
  }

  /** Writes a store of packets a second apart, from some seconds after the first day's start. */
  void store(String name, long seconds, int firstCount, int packets) {
    archive
        .child(name)
        .write(
            Wire.concat(
                IntStream.range(0, packets)
                    .mapToObj(
                        i ->
                            Wire.pus(
                                9,
                                firstCount + i,
                                (double) (START + seconds + i),
                                250,
                                1,
                                new byte[1]))
                    .toArray(byte[][]::new)));
  }

  DayPlan plan(int day) {
    DayPlan plan = level0().planner(Set.of()).plan(day(day));
    stores.save();
    return plan;
  }

  /** The stores that a day reads for its neighbours' packets. */
  List<String> context(int day) {
    return plan(day).context().stream().map(store -> store.file().name()).toList();
  }

  DueDays due(Request request) {
    return due(request, level0());
  }

  private DueDays due(Request request, PublishedLevel0 level0) {
    CheckedDays checked = new CheckedDays(job);
    DueDays due =
        new DayChooser(
                job,
                request,
                level0,
                new RunState(job.products()),
                Removals.NONE,
                checked,
                Set.of(),
                false)
            .choose();
    checked.save();
    stores.save();
    return due;
  }

  /** Chooses days and publishes their manifests, with no tables. Gives the days' numbers. */
  List<Integer> run(Request request) {
    try (Workspace workspace = Workspace.of(job, false)) {
      PublishedLevel0 level0 = level0();
      DueDays due = due(request, level0);
      List<DayPlan> plans = due.days().stream().map(level0.planner(Set.of())::plan).toList();
      workspace.withScratch(
          scratch ->
              new DayPublisher(job, workspace, level0)
                  .publish(
                      plans,
                      StagedProducts.merge(List.of()),
                      due,
                      due.changed(),
                      Removals.NONE,
                      scratch));
      return due.days().stream()
          .map(day -> (int) (day.toEpochDay() - FIRST_DAY.toEpochDay()))
          .toList();
    }
  }

  private PublishedLevel0 level0() {
    List<InputFile> files = JobInputs.find(job).files();
    stores = ArchiveIndex.ofStores(job, some -> some.stream().map(this::scan).toList());
    stores.retain(files);
    return new PublishedLevel0(
        job,
        PublishedDay.all(job.products()),
        stores.index(files),
        stores,
        ArchiveIndex.ofLevel0(job, some -> some.stream().map(this::read).toList()),
        Map.of());
  }

  private StoreIndex scan(InputFile file) {
    indexed.add(file.name());
    return new StoreIndexer(MISSION, null, WorkSizes.DEFAULT)
        .scan(file, each -> StoreDetector.probe(0, each, MISSION, FormatHints.NONE), 1)
        .index();
  }

  private StoreIndex read(InputFile file) {
    indexed.add(file.name());
    return new PublishedReader(
            MISSION, new Scratch(job.products().work(), false), WorkSizes.DEFAULT)
        .index(file);
  }
}
