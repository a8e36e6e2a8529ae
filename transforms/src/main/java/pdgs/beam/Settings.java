package pdgs.beam;

import java.io.Serializable;
import pdgs.framing.FormatHints;
import pdgs.level0.Sizes;
import pdgs.level1.Level1Settings;
import pdgs.level1.Windows;
import pdgs.mission.Mission;
import pdgs.mission.MissionSource;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.time.Utc;

/** What every transform of a run needs to know. Workers must all reach the scratch folder. */
public final class Settings implements Serializable {
  private final MissionSource mission;
  private final FormatHints format;
  private final Level1Settings level1;
  private final Scratch scratch;
  private final Sizes sizes;

  /** For the command line; not part of the public API. */
  public Settings(
      MissionSource mission,
      FormatHints format,
      Level1Settings level1,
      Scratch scratch,
      Sizes sizes) {
    this.mission = mission;
    this.format = format;
    this.level1 = level1;
    this.scratch = scratch;
    this.sizes = sizes;
  }

  /**
   * The defaults, for a built-in mission or a mission file. A bad mission fails here, before any
   * graph is built.
   */
  public static Settings of(String mission, String scratchFolder) {
    return new Settings(
        MissionSource.of(mission, Utc.BUILT_IN, null),
        FormatHints.NONE,
        Level1Settings.DEFAULT,
        new Scratch(Location.of(scratchFolder)),
        Sizes.DEFAULT);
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

  Sizes sizes() {
    return sizes;
  }

  Windows windows() {
    return new Windows(mission.utc(), sizes.windowsPerDay());
  }
}
