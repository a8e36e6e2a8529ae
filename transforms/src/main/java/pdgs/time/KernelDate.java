package pdgs.time;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text kernel's {@code @date}, which stands for the seconds from 2000-01-01T12:00 on a calendar
 * with no leap seconds. Forms that leave the century or the order in doubt are not read.
 */
final class KernelDate {
  static final LocalDateTime J2000 = LocalDateTime.of(2000, 1, 1, 12, 0);

  private static final Pattern DATE =
      Pattern.compile(
          "@(?<first>\\d{1,4}|[A-Z]{3,9})[-/](?<second>\\d{1,2}|[A-Z]{3,9})[-/](?<third>\\d{1,4})"
              + "(?:[-/T](?<hour>[01]?\\d|2[0-3]):(?<minute>[0-5]?\\d)"
              + "(?::(?<seconds>[0-5]?\\d(?:\\.\\d{0,30})?))?)?");

  private KernelDate() {}

  /** Null if the text, in upper case, is no such date. */
  static @Nullable BigDecimal seconds(String text) {
    Matcher match = DATE.matcher(text);
    if (!match.matches()) {
      return null;
    }
    LocalDate date = inAnyOrder(match.group("first"), match.group("second"), match.group("third"));
    if (date == null) {
      return null;
    }
    LocalDateTime minute =
        date.atTime(part(match, "hour").intValue(), part(match, "minute").intValue());
    return part(match, "seconds")
        .add(BigDecimal.valueOf(Duration.between(J2000, minute).toSeconds()));
  }

  private static BigDecimal part(Matcher match, String name) {
    return match.group(name) == null ? BigDecimal.ZERO : new BigDecimal(match.group(name));
  }

  private static @Nullable LocalDate inAnyOrder(String first, String second, String third) {
    if (first.length() == 4 && !isName(first)) {
      return date(first, second, third);
    }
    if (third.length() < 4) {
      return null;
    }
    return isName(first)
        ? date(third, first, second)
        : isName(second) ? date(third, second, first) : null;
  }

  private static boolean isName(String part) {
    return Character.isLetter(part.charAt(0));
  }

  /**
   * Null if there is no such day. The month is a number, or the start of its name in upper case.
   */
  static @Nullable LocalDate date(String year, String month, String day) {
    try {
      return LocalDate.of(
          Integer.parseInt(year),
          TimeText.month(month).orElseGet(() -> Month.of(Integer.parseInt(month))),
          Integer.parseInt(day));
    } catch (DateTimeException | NumberFormatException e) {
      return null;
    }
  }
}
