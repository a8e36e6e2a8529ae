package pdgs.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import pdgs.base.Digests;
import pdgs.base.Tally;
import pdgs.ingest.detect.FormatHints;
import pdgs.ingest.detect.StoreDetector;
import pdgs.ingest.store.ScanPoint;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.JobInputs;
import pdgs.jobs.job.Request;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.plan.ArchiveIndex;
import pdgs.jobs.plan.CheckedDays;
import pdgs.jobs.plan.DayChooser;
import pdgs.jobs.plan.DayPlanner;
import pdgs.jobs.plan.DueDays;
import pdgs.jobs.plan.PublishedLevel0;
import pdgs.jobs.publish.DayPublisher;
import pdgs.jobs.publish.Workspace;
import pdgs.jobs.runner.Progress;
import pdgs.jobs.runner.Runner;
import pdgs.jobs.settings.Baseline;
import pdgs.level0.FilingTimes;
import pdgs.level0.WorkSizes;
import pdgs.level0.index.DaySummary;
import pdgs.level0.index.ScanState;
import pdgs.level0.index.SplitIndex;
import pdgs.level0.index.StoreIndex;
import pdgs.level0.index.StoreIndexer;
import pdgs.level1.join.Level1Settings;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.products.ProductFile;
import pdgs.products.ProductTree;
import pdgs.products.StagedProducts;
import pdgs.storage.Content;
import pdgs.storage.InputFile;
import pdgs.storage.InputFinder;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.time.GpsTime;

/**
 * Makes up years of science, as {@code daily} would have left them: the stores and products as
 * sparse files of their true sizes, with a whole index and manifests. Only the last day is real.
 */
final class LongArchive {
  private static final int DUMPS_A_DAY = 16;
  private static final int SPLIT = WorkSizes.DEFAULT.split();

  /** The simulator's 15.6 GB a day, and the 26 GB of products that it gives. */
  private static final Map<String, Long> DUMP_BYTES =
      Map.of("hk", 8_250_000L, "science", 967_000_000L);

  private static final int FILES_A_DAY = 115;
  private static final long FILE_BYTES = 226_000_000;

  private final Job job;
  private final Map<String, StoreIndex> samples = new HashMap<>();
  private final Random random = new Random(1);

  /** {@code sample} holds a simulated store of each kind, whose summaries are copied. */
  private LongArchive(Path archive, Path products, Path sample) {
    job =
        new Job(
            List.of(archive.toString()),
            new ProductTree(Location.of(products.toString())),
            MissionSource.builtIn("earthcare"),
            FormatHints.NONE,
            Level1Settings.DEFAULT,
            Baseline.NONE,
            false,
            WorkSizes.DEFAULT,
            new Runner(
                Runner.options(List.of()),
                new Progress(new PrintWriter(Writer.nullWriter()), false)),
            null,
            notice -> {});
    for (InputFile file : InputFinder.find(List.of(sample.toString()), List.of()).all()) {
      samples.put(file.name().startsWith("hk") ? "hk" : "science", scan(file));
    }
  }

  /** Puts so many days before {@code last}, the day of the real stores that are in the archive. */
  static void make(Path archive, Path products, Path sample, LocalDate last, int days) {
    for (int day = 1; day <= days; day++) {
      for (int dump = 0; dump < DUMPS_A_DAY; dump++) {
        for (Map.Entry<String, Long> kind : DUMP_BYTES.entrySet()) {
          String name = "made_" + kind.getKey() + "_" + last.minusDays(day) + "_" + dump;
          sparse(archive.resolve(name).toString(), kind.getValue());
        }
      }
    }
    new LongArchive(archive, products, sample).publish();
  }

  private static void sparse(String path, long bytes) {
    try (RandomAccessFile file = new RandomAccessFile(path, "rw")) {
      file.setLength(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private StoreIndex scan(InputFile file) {
    Mission mission = job.mission().mission();
    return new StoreIndexer(mission, null, WorkSizes.DEFAULT)
        .scan(file, each -> StoreDetector.probe(0, each, mission, FormatHints.NONE), 1)
        .index();
  }

  private StoreIndex index(InputFile file) {
    String[] name = file.name().split("_", -1);
    if (!name[0].equals("made")) {
      return scan(file);
    }
    StoreIndex sample = samples.get(name[1]);
    SplitIndex model = sample.splits().get(0);
    int day = (int) LocalDate.parse(name[2]).toEpochDay();
    int count = (int) (file.size() / SPLIT) + 1;
    long span = GpsTime.DAY / DUMPS_A_DAY / count;
    long first = job.mission().utc().startOf(day) + Long.parseLong(name[3]) * count * span;
    List<SplitIndex> splits = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      long from = first + i * span;
      splits.add(
          new SplitIndex(
              i * SPLIT,
              Math.min((i + 1) * SPLIT, file.size()),
              new ScanState(new ScanPoint(i * SPLIT, true, Map.of()), FilingTimes.at(from)),
              random.nextLong(),
              model.summaries().stream()
                  .map(each -> moved(each, day, from, from + span - 1))
                  .toList()));
    }
    return new StoreIndex(
        sample.store().as(0, file),
        new Content(Digests.sha256(file.name()), file.size()),
        splits,
        sample.tally());
  }

  private DaySummary moved(DaySummary summary, int day, long first, long last) {
    return summary instanceof DaySummary.OfCounter counter
        ? new DaySummary.OfCounter(
            day,
            counter.apid(),
            counter.destination(),
            first,
            last,
            random.nextInt(1 << 14),
            1000,
            random.nextLong() >>> 24)
        : new DaySummary.OfSubject(
            day, ((DaySummary.OfSubject) summary).subject(), first, last, random.nextLong());
  }

  private void publish() {
    try (Workspace workspace = Workspace.of(job, false)) {
      ArchiveIndex index =
          ArchiveIndex.ofStores(job, files -> files.stream().map(this::index).toList());
      PublishedLevel0 level0 =
          new PublishedLevel0(
              job,
              new TreeMap<>(),
              index.index(JobInputs.find(job).files()),
              index,
              ArchiveIndex.ofLevel0(job, files -> List.of()),
              Map.of());
      index.save();
      DayPlanner planner = level0.planner(Set.of());
      DueDays due =
          new DayChooser(
                  job,
                  Request.DAILY,
                  level0,
                  workspace.state(),
                  Removals.NONE,
                  new CheckedDays(job),
                  Set.of(),
                  false)
              .choose();
      DayPublisher publisher = new DayPublisher(job, workspace, level0);
      for (LocalDate day : due.days()) {
        workspace.withScratch(
            scratch ->
                publisher.publish(
                    List.of(planner.plan(day)),
                    stage(day, scratch),
                    due,
                    Set.of(),
                    Removals.NONE,
                    scratch));
      }
    }
  }

  /**
   * Fifteen tables have a file each, and two large ones share the rest. Neither is l0_packets,
   * whose footers are read.
   */
  private static StagedProducts stage(LocalDate day, Scratch scratch) {
    List<ProductFile> files = new ArrayList<>();
    for (int i = 0; i < FILES_A_DAY; i++) {
      Location file = scratch.newFile("part");
      file.write(new byte[0]);
      sparse(file.path(), FILE_BYTES);
      String table = i < 15 ? "tm_" + i : i % 2 == 1 ? "l0_rejects" : "tm_science";
      files.add(
          new ProductFile(
              table,
              (int) day.toEpochDay(),
              Math.max(0, i - 15) / 2,
              file,
              1,
              FILE_BYTES,
              Digests.sha256(file.name())));
    }
    return new StagedProducts(files, new Tally());
  }
}
