package pdgs.jobs.job;

import java.util.Set;
import pdgs.base.Text;

/** What decides a day's rows, besides its input. */
public enum Setting {
  MISSION("the mission or its definitions"),
  CLOCK("the clock kernel"),
  LEAP_SECONDS("the leap seconds"),
  FORMAT("the options of format"),
  MAX_GAP("the longest gap to bridge"),
  GRAVITY("the gravity field"),
  EOP("the Earth's orientation"),
  LEVEL_1("this release's level 1");

  /** Those that decide a packet's time and layout. */
  public static final Set<Setting> OF_PACKETS = Set.of(MISSION, CLOCK, LEAP_SECONDS);

  /** Those that bear on level 1 alone. */
  public static final Set<Setting> OF_LEVEL_1 = Set.of(GRAVITY, EOP, LEVEL_1);

  private final String words;

  Setting(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }

  /** Its key in a manifest. */
  public String key() {
    return Text.lower(name());
  }
}
