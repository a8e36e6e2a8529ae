package pdgs.cli;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pdgs.base.Text;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Times and durations as users type them. */
final class TimeArguments {
  private TimeArguments() {}

  /** An ISO date or time, in UTC unless it gives an offset. */
  static final class UtcTime implements ITypeConverter<LocalDateTime> {
    @Override
    public LocalDateTime convert(String text) {
      String iso = text.strip().toUpperCase(Locale.ROOT).replace(' ', 'T');
      try {
        LocalDateTime time =
            !iso.contains("T")
                ? LocalDate.parse(iso).atStartOfDay()
                : iso.matches(".*T.*[Z+-].*")
                    ? OffsetDateTime.parse(iso)
                        .withOffsetSameInstant(ZoneOffset.UTC)
                        .toLocalDateTime()
                    : LocalDateTime.parse(iso);
        if (time.getYear() < 1900 || time.getYear() > 2199) {
          throw new TypeConversionException("'" + text + "' is not in the years 1900 to 2199");
        }
        return time;
      } catch (DateTimeParseException e) {
        throw new TypeConversionException(
            "'" + text + "' is not a time such as 2025-03-01 or 2025-03-01T12:00:00");
      }
    }
  }

  static final class Date implements ITypeConverter<LocalDate> {
    @Override
    public LocalDate convert(String text) {
      try {
        return LocalDate.parse(text.strip());
      } catch (DateTimeParseException e) {
        throw new TypeConversionException("'" + text + "' is not a date such as 2025-03-01");
      }
    }
  }

  /** The start of a range, in UTC microseconds. */
  static final class From implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      LocalDateTime time = new UtcTime().convert(text);
      return ChronoUnit.MICROS.between(LocalDate.EPOCH.atStartOfDay(), time);
    }
  }

  /** The first microsecond after a range that includes this time, or this whole date. */
  static final class Until implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return new From().convert(text) + (text.contains(":") ? 1 : 86_400_000_000L);
    }
  }

  /** A number of seconds, or of minutes, hours or days with m, h or d after it. */
  static final class Span implements ITypeConverter<Duration> {
    private static final Map<String, Integer> SECONDS =
        Map.of("", 1, "s", 1, "m", 60, "h", 3600, "d", 86_400);

    @Override
    public Duration convert(String text) {
      Matcher match =
          Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?([smhd]?)")
              .matcher(Text.lower(text.strip()));
      if (!match.matches()) {
        throw new TypeConversionException(
            "'" + text + "' is not a duration such as 90s, 10m, 2h or 1d");
      }
      return Duration.ofMillis(
          Math.round(
              Double.parseDouble(match.group(1))
                  * 1000
                  * requireNonNull(SECONDS.get(match.group(2)))));
    }
  }
}
