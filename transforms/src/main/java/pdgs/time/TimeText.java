package pdgs.time;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;

/** Times as people type them, in every option and file. docs/commands.md lists the forms. */
public final class TimeText {
  private static final int MAX_LENGTH = 80;
  private static final long MINUTE = 60 * GpsTime.SECOND;
  private static final Map<String, Integer> DAYS_AWAY =
      Map.of("YESTERDAY", -1, "TODAY", 0, "TOMORROW", 1);

  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(\\d{4})(?:([-/.])(\\d\\d?)\\2(\\d\\d?)|[-/.:]?(\\d{3})|(\\d\\d)(\\d\\d))(?!\\d)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d?)(?!\\d)");
  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?:(\\d{4}|\\d\\d?)[- /]?([A-Z]{3,9})[- /]?|([A-Z]{3,9}) (\\d\\d?),? )(\\d{4}|\\d\\d?)(?!\\d)");
  private static final Pattern WORD = Pattern.compile("YESTERDAY|TODAY|TOMORROW");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(?:[T_:./-]|,? +)(?:(\\d\\d?)([:.])(\\d\\d)(?:\\2(\\d\\d)(?:[.,](\\d+))?)?"
              + "|(\\d\\d)(?:(\\d\\d)(?:(\\d\\d)(?:[.,](\\d+))?)?)?) *([AP]M)?)?"
              + " *(?:Z|UTC?|GMT)? *(?:([-+])(\\d\\d?)(?::?([0-5]\\d)(?::([0-5]\\d))?)?)?(?: UTC)?");

  private final String typed;
  private final String text;

  /** Where the date ends, once it has been read. */
  private int end;

  private TimeText(String typed) {
    this.typed = typed;
    String upper = typed.strip().toUpperCase(Locale.ROOT);
    text = upper.startsWith("UTC=") ? upper.substring(4) : upper;
  }

  /** Fails with the reason. */
  public static UtcTime parse(String typed) {
    return parse(typed, Instant.now());
  }

  public static UtcTime parse(String typed, Instant now) {
    UtcTime plain = IsoTime.parse(typed);
    return plain != null ? plain : new TimeText(typed).read(now);
  }

  /** Whether it is another time on another day. */
  public static boolean isRelative(String typed) {
    String text = new TimeText(typed).text;
    return text.equals("NOW") || WORD.matcher(text).lookingAt();
  }

  private UtcTime read(Instant now) {
    if (text.equals("NOW")) {
      return UtcTime.of(LocalDateTime.ofInstant(now, ZoneOffset.UTC));
    }
    if (text.length() > MAX_LENGTH) {
      throw notATime();
    }
    try {
      LocalDate date = date(now);
      Matcher clock = CLOCK.matcher(text).region(end, text.length());
      if (!clock.matches()) {
        throw clock.lookingAt() && text.substring(clock.end()).matches("[A-Z]{2,5}")
            ? refuse("has a zone or time scale by name; give UTC, or an offset such as +01:00")
            : notATime();
      }
      return time(date, clock);
    } catch (DateTimeException e) {
      throw refuse("is not a date or time that exists");
    }
  }

  private @Nullable Matcher start(Pattern form) {
    Matcher match = form.matcher(text);
    if (!match.lookingAt()) {
      return null;
    }
    end = match.end();
    return match;
  }

  private LocalDate date(Instant now) {
    Matcher match = start(YEAR_FIRST);
    if (match != null) {
      int month = match.start(3) >= 0 ? 3 : 6;
      return match.start(5) >= 0
          ? LocalDate.ofYearDay(number(match, 1), number(match, 5))
          : LocalDate.of(number(match, 1), number(match, month), number(match, month + 1));
    }
    if ((match = start(WORD)) != null) {
      return LocalDate.ofInstant(now, ZoneOffset.UTC)
          .plusDays(requireNonNull(DAYS_AWAY.get(match.group())));
    }
    if ((match = start(YEAR_LAST)) != null) {
      return yearLast(number(match, 1), number(match, 3), year(match.group(4)));
    }
    if ((match = start(NAMED_MONTH)) != null) {
      String first = match.group(match.start(1) >= 0 ? 1 : 4);
      Month month = month(match.group(match.start(1) >= 0 ? 2 : 3)).orElseThrow(this::notATime);
      return first.length() == 4
          ? LocalDate.of(year(first), month, number(match, 5))
          : LocalDate.of(year(match.group(5)), month, Integer.parseInt(first));
    }
    throw text.matches("-?[\\d.]+")
        ? refuse(
            "is a bare number, which could count from any epoch; write a time such as 2025-03-01T12:00:00")
        : notATime();
  }

  private int year(String digits) {
    if (digits.length() < 4) {
      throw refuse("is ambiguous: its year is not in four digits; write it as in 2025-03-01");
    }
    return Integer.parseInt(digits);
  }

  /** The month whose name starts so, in upper case. */
  static Optional<Month> month(String name) {
    return Arrays.stream(Month.values()).filter(month -> month.name().startsWith(name)).findFirst();
  }

  private LocalDate yearLast(int first, int second, int year) {
    if (first <= 12 && second <= 12 && first != second) {
      throw refuse(
          "is ambiguous: the day or the month may come first; write "
              + LocalDate.of(year, second, first)
              + " or "
              + LocalDate.of(year, first, second));
    }
    return LocalDate.of(year, Math.min(first, second), Math.max(first, second));
  }

  private UtcTime time(LocalDate date, Matcher clock) {
    boolean isSpaced = clock.start(1) >= 0;
    if (!isSpaced && clock.start(6) < 0 && clock.start(11) < 0) {
      return new UtcTime(date, 0, true);
    }
    // After a date, -05 or -05:00 could as well be an hour as an offset.
    if (text.charAt(end) == '-' && clock.start(isSpaced ? 4 : 8) < 0) {
      throw refuse(
          "is ambiguous: it ends in a time of day or in an offset; put a T before the time");
    }
    if (isSpaced && clock.group(2).equals(".") && clock.start(4) < 0) {
      throw refuse(
          "is ambiguous: it ends in minutes or in a fraction of an hour; write it as in 12:30");
    }
    int hour = hour(number(clock, isSpaced ? 1 : 6), clock.group(10));
    int minute = number(clock, isSpaced ? 3 : 7);
    long rest =
        number(clock, isSpaced ? 4 : 8) * GpsTime.SECOND + fraction(clock.group(isSpaced ? 5 : 9));
    if (minute > 59 || rest >= MINUTE + GpsTime.SECOND || hour > (minute + rest == 0 ? 24 : 23)) {
      throw new DateTimeException(text);
    }
    int sign = "-".equals(clock.group(11)) ? -1 : 1;
    ZoneOffset offset =
        ZoneOffset.ofHoursMinutesSeconds(
            sign * number(clock, 12), sign * number(clock, 13), sign * number(clock, 14));
    UtcTime start =
        UtcTime.of(
            date.atStartOfDay()
                .plusSeconds(3600L * hour + 60L * minute - offset.getTotalSeconds()));
    if (rest < MINUTE) {
      return UtcTime.of(start.local().plusNanos(rest));
    }
    if (start.nanos() != GpsTime.DAY - MINUTE) {
      throw refuse("has a second 60, which comes only at 23:59 UTC");
    }
    return new UtcTime(start.date(), start.nanos() + rest, false);
  }

  private static int hour(int written, @Nullable String half) {
    if (half == null) {
      return written;
    }
    return ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(written) % 12
        + (half.equals("PM") ? 12 : 0);
  }

  /** Nanoseconds, rounded down. */
  private static long fraction(@Nullable String digits) {
    return digits == null ? 0 : Long.parseLong(digits + "00000000", 0, 9, 10);
  }

  private int number(Matcher match, int group) {
    return match.start(group) < 0
        ? 0
        : Integer.parseInt(text, match.start(group), match.end(group), 10);
  }

  private Failure notATime() {
    return refuse("is not a date or time such as 2025-03-01, 2025-060 or 2025-03-01T12:00:00");
  }

  private Failure refuse(String reason) {
    return new Failure("'" + Text.printable(Text.shortened(typed)) + "' " + reason);
  }
}
