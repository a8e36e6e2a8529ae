package pdgs.table;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pdgs.storage.Location;

/** The names of days' folders and manifests. */
public final class Partition {
  private static final Pattern NAME = Pattern.compile("date=(\\d{4}-\\d\\d-\\d\\d)(\\..*)?");

  private Partition() {}

  public static String of(int day) {
    return "date=" + LocalDate.ofEpochDay(day);
  }

  /** The day that a folder or a manifest is named after. */
  public static OptionalInt dayOf(Location entry) {
    Matcher date = NAME.matcher(entry.name());
    try {
      return date.matches()
          ? OptionalInt.of((int) LocalDate.parse(date.group(1)).toEpochDay())
          : OptionalInt.empty();
    } catch (DateTimeParseException notADate) {
      return OptionalInt.empty();
    }
  }
}
