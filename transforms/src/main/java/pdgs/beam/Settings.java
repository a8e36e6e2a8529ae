package pdgs.beam;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.detect.FormatHints;
import pdgs.instruments.Instruments;
import pdgs.level0.WorkSizes;
import pdgs.level0.index.PublishedReader;
import pdgs.level0.index.StoreIndexer;
import pdgs.level1.assembly.Assembler;
import pdgs.level1.join.Level1Settings;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.time.Utc;

/** What every transform of a run needs to know. Workers must all reach the scratch folder. */
public final class Settings implements Serializable {
  private static final int DAYS_PER_SLOT = 4;

  private final MissionSource mission;
  private final FormatHints format;
  private final Level1Settings level1;
  private final @Nullable Set<LocalDate> days;
  private final Map<Integer, Set<Integer>> margins;
  private final Scratch scratch;
  private final WorkSizes sizes;
  private final int slots;
  private final boolean skipsUnreadable;

  /** For the command line; not part of the public API. */
  public Settings(
      MissionSource mission,
      FormatHints format,
      Level1Settings level1,
      @Nullable Set<LocalDate> days,
      Map<Integer, Set<Integer>> margins,
      Scratch scratch,
      WorkSizes sizes,
      int slots,
      boolean skipsUnreadable) {
    this.mission = mission;
    this.format = format;
    this.level1 = level1;
    this.days = days;
    this.margins = margins;
    this.scratch = scratch;
    this.sizes = sizes;
    this.slots = slots;
    this.skipsUnreadable = skipsUnreadable;
  }

  /**
   * The defaults, for a built-in mission or a mission file. A bad mission fails here, before any
   * graph is built.
   */
  public static Settings of(String mission, String scratchFolder) {
    MissionSource source = MissionSource.of(mission, Utc.BUILT_IN, null);
    Instruments.check(source.mission());
    return new Settings(
        source,
        FormatHints.NONE,
        Level1Settings.DEFAULT,
        null,
        Map.of(),
        new Scratch(Location.of(scratchFolder), true),
        WorkSizes.DEFAULT,
        Integer.MAX_VALUE,
        false);
  }

  Mission mission() {
    return mission.mission();
  }

  FormatHints format() {
    return format;
  }

  Level1Settings level1() {
    return level1;
  }

  Scratch scratch() {
    return scratch;
  }

  WorkSizes sizes() {
    return sizes;
  }

  /** The tasks that this process can run at once. */
  int cores() {
    return Math.min(slots, WorkSizes.localSlots());
  }

  /** Whether there are days enough to keep every slot busy with a day to a task. */
  boolean takesWholeDays() {
    return days != null && days.size() >= (long) DAYS_PER_SLOT * slots;
  }

  /** Whether a day is built. The packets of others only give it its margins. */
  boolean builds(int day) {
    return days == null || days.contains(LocalDate.ofEpochDay(day));
  }

  /**
   * Whether the search for gaps sees an APID's day. Of any other, a split may have brought a few
   * packets along, which would pass for strays.
   */
  boolean sees(int apid, int day) {
    return builds(day) || margins.getOrDefault(apid, Set.of()).contains(day);
  }

  /** Does some work on a file. A Beam user's pipeline fails with it, and our own jobs go on. */
  <T> List<T> reading(InputFile file, Supplier<T> work) {
    return skipsUnreadable ? Unreadable.skip(file, scratch, work) : List.of(work.get());
  }

  Assembler assembler() {
    return new Assembler(mission(), scratch, sizes);
  }

  PublishedReader publishedReader() {
    return new PublishedReader(mission(), scratch, sizes);
  }

  StoreIndexer indexer() {
    return new StoreIndexer(mission(), scratch, sizes);
  }
}
