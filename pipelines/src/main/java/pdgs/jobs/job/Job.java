package pdgs.jobs.job;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pdgs.base.Digests;
import pdgs.beam.Settings;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.ingest.detect.FormatHints;
import pdgs.jobs.runner.Runner;
import pdgs.jobs.settings.Baseline;
import pdgs.level0.WorkSizes;
import pdgs.level1.join.Level1Settings;
import pdgs.level1.telecommands.Telecommands;
import pdgs.mission.file.MissionSource;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.Partition;
import pdgs.table.Table;
import pdgs.time.ClockKernel;
import pdgs.time.UsedTimes;

/**
 * What a job was asked to do.
 *
 * @param scratch the user's folder for scratch files
 * @param force whether to withdraw the published packets that no store of this run gives
 */
public record Job(
    List<String> inputs,
    ProductTree products,
    MissionSource mission,
    FormatHints format,
    Level1Settings level1,
    Baseline baseline,
    boolean force,
    WorkSizes sizes,
    Runner runner,
    @Nullable Location scratch,
    Consumer<String> notices) {
  private static final long SLOT_BYTES = 1L << 30;

  /** To be raised with any change to what a scan finds. */
  private static final int READER_VERSION = 4;

  private static final String LEVEL_1 = "level 1, version " + Level1Settings.VERSION;

  public Job with(Baseline other) {
    return new Job(
        inputs, products, mission, format, level1, other, force, sizes, runner, scratch, notices);
  }

  /**
   * About how much input one pipeline takes: enough for every slot, and no more than is cheap to
   * repeat.
   */
  public long groupBytes() {
    return SLOT_BYTES * runner.slots();
  }

  /** The settings of a pipeline that only scans. */
  public Settings settings(Scratch scratch) {
    return settings(scratch, null, Map.of());
  }

  /** Those of one that builds some days, given the days of each APID's margins. */
  public Settings settings(
      Scratch scratch, @Nullable Set<LocalDate> days, Map<Integer, Set<Integer>> margins) {
    return new Settings(
        mission, format, level1, days, margins, scratch, sizes, runner.slots(), true);
  }

  /** A hash of everything but the input that decides what a store holds. */
  public String readerDigest() {
    return Digests.sha256(READER_VERSION + " " + readingDigest());
  }

  /** The same, of a store that holds nothing beyond some times. */
  public String readerDigest(UsedTimes times) {
    return shortDigest(
        readerKey()
            + Setting.OF_PACKETS.stream()
                .sorted()
                .map(setting -> digest(setting, Partition.UNDATED, times))
                .toList());
  }

  /** Spells what decides how any store is read, whatever the mission. */
  public String readerKey() {
    return READER_VERSION + " " + format;
  }

  /** A hash of as much of a setting as bears on a day, whose work met some times. */
  public String digest(Setting setting, LocalDate day, UsedTimes times) {
    return shortDigest(
        switch (setting) {
          case MISSION -> Table.FORMAT_VERSION + mission.dated().digest(times);
          case CLOCK ->
              mission.mission().clock() instanceof ClockKernel kernel ? kernel.rowsFor(times) : "";
          case LEAP_SECONDS -> mission.utc().stepsFor(times).toString();
          case FORMAT -> format.toString();
          case MAX_GAP -> Long.toString(level1.maxGapNs(mission.mission()));
          case LEVEL_1 -> level1Version();
          case GRAVITY -> level1.gravity().digest();
          case EOP -> earthOrientation(day);
        });
  }

  /** A footprint's error depends on whether the values are predictions. */
  private String earthOrientation(LocalDate date) {
    int day = (int) date.toEpochDay();
    boolean widens =
        level1.earthOrientation().quality(day) == EarthOrientation.Quality.PREDICTED
            && mission.mission().instruments().stream().anyMatch(each -> each.samples() != null);
    return level1.earthOrientation().valuesFor(day) + (widens ? " predicted" : "");
  }

  private String level1Version() {
    return mission.mission().attitude() == null
            && mission.mission().orbit() == null
            && mission.mission().assemblies().values().stream()
                .noneMatch(named -> named.name().equals(Telecommands.ASSEMBLY.name()))
        ? ""
        : LEVEL_1;
  }

  /** As {@link Setting#LEVEL_1} is hashed for a mission that has a level 1. */
  public static String level1Digest() {
    return shortDigest(LEVEL_1);
  }

  public static String shortDigest(String text) {
    return Digests.sha256(text).substring(0, 16);
  }

  private String readingDigest() {
    return Digests.sha256(mission.mission().digest() + format);
  }

  /** A hash of all the settings, whether or not they are in force on the day. */
  public String digest(LocalDate day) {
    return Digests.sha256(
        Table.FORMAT_VERSION
            + " "
            + readingDigest()
            + " "
            + level1.maxGapNs(mission.mission())
            + level1Version()
            + level1.gravity().digest()
            + earthOrientation(day));
  }
}
