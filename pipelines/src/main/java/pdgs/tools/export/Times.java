package pdgs.tools.export;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Times as the exported files spell them. */
final class Times {
  static final long DAY_MICROS = 86_400_000_000L;

  private static final DateTimeFormatter SECONDS = pattern("uuuu-MM-dd'T'HH:mm:ss");
  private static final DateTimeFormatter MICROS = pattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS");
  private static final DateTimeFormatter COMPACT = pattern("uuuuMMdd'T'HHmmss'Z'");

  private Times() {}

  private static DateTimeFormatter pattern(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC);
  }

  /** The whole second at or before some microseconds since 1970. */
  static Instant floor(long micros) {
    return Instant.ofEpochSecond(Math.floorDiv(micros, 1_000_000));
  }

  static Instant ceiling(long micros) {
    return floor(micros + 999_999);
  }

  static String seconds(Instant time) {
    return SECONDS.format(time);
  }

  static String micros(long micros) {
    return MICROS.format(floor(micros).plusNanos(1000L * Math.floorMod(micros, 1_000_000)));
  }

  /** As in a file's name. */
  static String compact(Instant time) {
    return COMPACT.format(time);
  }
}
