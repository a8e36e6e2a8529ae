package pdgs.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pdgs.storage.Location;

/** The names of days' folders and manifests. */
public final class Partition {
  /** The day of whatever has no time, and no timed packet in its store. */
  public static final LocalDate UNDATED = LocalDate.EPOCH;

  private static final Pattern NAME = Pattern.compile("date=(\\d{4})-(\\d\\d)-(\\d\\d)(\\..*)?");

  private Partition() {}

  public static String of(LocalDate day) {
    return "date=" + day;
  }

  /** The day that a folder or a manifest is named after. */
  public static Optional<LocalDate> dayOf(Location entry) {
    Matcher date = NAME.matcher(entry.name());
    try {
      return date.matches()
          ? Optional.of(
              LocalDate.of(
                  Integer.parseInt(date.group(1)),
                  Integer.parseInt(date.group(2)),
                  Integer.parseInt(date.group(3))))
          : Optional.empty();
    } catch (DateTimeException notADate) {
      return Optional.empty();
    }
  }

  /** The day whose folder holds a file. */
  public static Optional<LocalDate> dayOfFile(Location file) {
    String folder = file.parent().path();
    return dayOf(new Location(folder.substring(0, Math.max(0, folder.length() - 1))));
  }
}
