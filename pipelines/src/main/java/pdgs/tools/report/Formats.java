package pdgs.tools.report;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import pdgs.base.Text;

/** Figures as the page prints them. Times are microseconds of UTC. */
final class Formats {
  static final long SECOND = 1_000_000;
  static final long DAY = 86_400 * SECOND;

  private Formats() {}

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Rounds down, so that only a whole reads 100%. */
  static String percent(long part, long whole) {
    return part == whole
        ? "100%"
        : String.format(
            Locale.ROOT, "%.2f%%", Math.floor(1e4 * (double) part / (double) whole) / 100);
  }

  static String time(long micros) {
    return time(micros, "uuuu-MM-dd HH:mm:ss");
  }

  static String time(long micros, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
        .format(Instant.ofEpochSecond(Math.floorDiv(micros, SECOND)).atOffset(ZoneOffset.UTC));
  }

  static String duration(long micros) {
    double seconds = micros / 1e6;
    if (seconds < 120) {
      return tenths(seconds) + " s";
    }
    if (seconds < 7200) {
      return tenths(seconds / 60) + " min";
    }
    return seconds < 172_800 ? tenths(seconds / 3600) + " h" : tenths(seconds / 86_400) + " d";
  }

  private static String tenths(double value) {
    return String.format(Locale.ROOT, "%,.1f", value).replaceFirst("\\.0$", "");
  }

  /** Says so where a list was cut. */
  static String shown(int shown, long all, String noun, String order) {
    return shown < all
        ? "The " + shown + " " + order + " of " + Text.count(all, noun) + "."
        : Text.count(all, noun) + ".";
  }
}
