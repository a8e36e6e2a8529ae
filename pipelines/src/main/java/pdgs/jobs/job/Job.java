package pdgs.jobs.job;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pdgs.base.Digests;
import pdgs.beam.Settings;
import pdgs.ingest.detect.FormatHints;
import pdgs.jobs.runner.Runner;
import pdgs.level0.WorkSizes;
import pdgs.level1.join.Level1Settings;
import pdgs.mission.file.MissionSource;
import pdgs.products.ProductTree;
import pdgs.storage.Scratch;
import pdgs.table.Table;

/**
 * What a job was asked to do.
 *
 * @param baseline the label for the manifests, or empty
 * @param force whether to withdraw the published packets that no store of this run gives
 */
public record Job(
    List<String> inputs,
    ProductTree products,
    MissionSource mission,
    FormatHints format,
    Level1Settings level1,
    String baseline,
    boolean force,
    WorkSizes sizes,
    Runner runner,
    Consumer<String> notices) {
  /** To be raised with any change to what a scan finds. */
  private static final int READER_VERSION = 3;

  /** The settings of a pipeline that only scans. */
  public Settings settings(Scratch scratch) {
    return settings(scratch, null, Map.of());
  }

  /** Those of one that builds some days, given the days of each APID's margins. */
  public Settings settings(
      Scratch scratch, @Nullable Set<LocalDate> days, Map<Integer, Set<Integer>> margins) {
    return new Settings(mission, format, level1, days, margins, scratch, sizes, true);
  }

  /** A hash of everything but the input that decides what a store holds. */
  public String readerDigest() {
    return Digests.sha256(READER_VERSION + " " + readingDigest());
  }

  private String readingDigest() {
    return Digests.sha256(mission.mission().digest() + format);
  }

  /** A hash of everything but the input that decides a day's rows. */
  public String digest(LocalDate day) {
    return Digests.sha256(
        Table.FORMAT_VERSION
            + " "
            + readingDigest()
            + " "
            + level1.maxGapNs(mission.mission())
            + level1.gravity().digest()
            + level1.earthOrientation().valuesFor((int) day.toEpochDay()));
  }
}
