package pdgs.tools.draw;

import java.util.Optional;
import java.util.stream.Collectors;
import pdgs.base.Text;
import pdgs.time.Utc;
import pdgs.time.UtcTime;
import pdgs.tools.sql.Database;

/**
 * The products' {@code time} stands still through a leap second, which a picture shows as a step.
 */
final class LeapSeconds {
  private LeapSeconds() {}

  /** What to tell the user, if some rows' microseconds lie in one. */
  static Optional<String> among(Database database, String micros, String rows) {
    String last =
        Utc.BUILT_IN.steps().stream()
            .map(step -> Long.toString(step.date().toEpochDay() * UtcTime.DAY_MICROS - 1))
            .collect(Collectors.joining(", "));
    long count =
        database.number("select count(*) from %s where %s in (%s)".formatted(rows, micros, last));
    return count == 0
        ? Optional.empty()
        : Optional.of(
            Text.count(count, "row")
                + " in a leap second drawn at its start, as the axis has no second 60");
  }
}
