package pdgs.job;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;

/** The days that {@code --min-completeness} is held against, with their manifests. */
public record Threshold(SortedMap<Integer, Manifest> days) {
  /**
   * Each APID with less than this share of a day's packets, and each table that covers less of it.
   */
  public List<String> shortfalls(double share) {
    List<String> shortfalls = new ArrayList<>();
    days.forEach(
        (day, manifest) -> {
          LocalDate date = LocalDate.ofEpochDay(day);
          manifest
              .completeness()
              .forEach(
                  (apid, present) -> {
                    if (present < share) {
                      shortfalls.add(
                          String.format(
                              Locale.ROOT,
                              "APID %d has %.3f%% of its packets on %s",
                              apid,
                              100 * present,
                              date));
                    }
                  });
          Objects.requireNonNullElse(manifest.coverage(), Map.<String, TableCoverage>of())
              .forEach(
                  (table, coverage) -> {
                    if (coverage.share() < share) {
                      shortfalls.add(
                          String.format(
                              Locale.ROOT,
                              "%s covers %s of %s, with %,.1f s of silence",
                              table,
                              coverage.percent(),
                              date,
                              coverage.silent()));
                    }
                  });
        });
    return shortfalls;
  }
}
