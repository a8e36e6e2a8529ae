package pdgs.time;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;

/** Durations as people type them, in every option and file. docs/commands.md lists the forms. */
public final class DurationText {
  private static final int MAX_LENGTH = 90;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d{1,2})?");
  private static final Pattern CLOCK = Pattern.compile("(\\d+):([0-5]\\d):([0-5]\\d(?:\\.\\d+)?)");
  private static final Pattern TERM = Pattern.compile(" *(\\d+\\.?\\d*|\\.\\d+) *([a-zµμ]+)");

  /** In ISO 8601, an M before the T is a month. */
  private static final Pattern ISO = Pattern.compile("p([\\d.]+w)?([\\d.]+d)?(?:t(.+))?");

  private enum Unit {
    WEEK("604800", "w|weeks?"),
    DAY("86400", "d|days?"),
    HOUR("3600", "h|hrs?|hours?"),
    MINUTE("60", "m|mins?|minutes?"),
    SECOND("1", "s|secs?|seconds?"),
    MILLISECOND("1e-3", "ms|msecs?|milliseconds?"),
    MICROSECOND("1e-6", "[uµμ]s|microseconds?");

    final BigDecimal seconds;
    final String spellings;

    Unit(String seconds, String spellings) {
      this.seconds = new BigDecimal(seconds);
      this.spellings = spellings;
    }
  }

  private DurationText() {}

  /** A bare number is seconds. Fails with the reason. */
  public static BigDecimal seconds(String typed) {
    String text = typed.length() > MAX_LENGTH ? "" : Text.lower(typed.strip());
    if (NUMBER.matcher(text).matches()) {
      return new BigDecimal(text);
    }
    if (text.matches("\\d+:\\d\\d")) {
      throw refuse(
          typed, "is ambiguous: it may be hours or minutes; write it as in 1h30m or 1m30s");
    }
    String terms =
        ISO.matcher(CLOCK.matcher(text).replaceFirst("$1h$2m$3s"))
            .replaceFirst(iso -> iso.group().equals(text) ? "$1$2$3" : "$0");
    BigDecimal sum = BigDecimal.ZERO;
    Matcher term = TERM.matcher(terms);
    // Each unit is smaller than the last, so that a slip such as 1m30m is caught.
    int next = 0;
    do {
      Unit unit = term.lookingAt() ? unit(term.group(2), next) : null;
      if (unit == null) {
        throw refuse(typed, "is not a duration such as 90s, 10min, 1h30m or 1d");
      }
      sum = sum.add(new BigDecimal(term.group(1)).multiply(unit.seconds));
      next = unit.ordinal() + 1;
    } while (term.region(term.end(), terms.length()).regionStart() < terms.length());
    return sum;
  }

  private static @Nullable Unit unit(String word, int first) {
    return Arrays.stream(Unit.values())
        .skip(first)
        .filter(unit -> word.matches(unit.spellings))
        .findFirst()
        .orElse(null);
  }

  private static Failure refuse(String typed, String reason) {
    return new Failure("'" + Text.printable(Text.shortened(typed)) + "' " + reason);
  }
}
