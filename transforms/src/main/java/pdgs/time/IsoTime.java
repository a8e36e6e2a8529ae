package pdgs.time;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Reads the commonest form of time with no regular expression, since a file may have millions. */
final class IsoTime {
  /** A 0 stands for any digit. The fraction may be cut short, or left out. */
  private static final String FORM = "0000-00-00T00:00:00.000000000";

  private static final int WHOLE = FORM.indexOf('.');

  private IsoTime() {}

  /** Null for any other form, a leap second, or a time that does not exist. */
  static @Nullable UtcTime parse(String text) {
    int end = text.length() - (text.endsWith("Z") ? 1 : 0);
    if (end < WHOLE || end == WHOLE + 1 || end > FORM.length()) {
      return null;
    }
    for (int i = 0; i < end; i++) {
      char found = text.charAt(i);
      char wanted = FORM.charAt(i);
      if (wanted == '0'
          ? found < '0' || found > '9'
          : found != wanted && !(wanted == 'T' && found == ' ')) {
        return null;
      }
    }
    try {
      return UtcTime.of(
          LocalDateTime.of(
              number(text, 0, 4, end),
              number(text, 5, 7, end),
              number(text, 8, 10, end),
              number(text, 11, 13, end),
              number(text, 14, 16, end),
              number(text, 17, 19, end),
              number(text, WHOLE + 1, FORM.length(), end)));
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Digits at or past the end count as zeros. */
  private static int number(String text, int from, int to, int end) {
    int number = 0;
    for (int i = from; i < to; i++) {
      number = 10 * number + (i < end ? text.charAt(i) - '0' : 0);
    }
    return number;
  }
}
