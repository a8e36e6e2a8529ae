package pdgs.jobs.summary;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import pdgs.base.Text;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.TableCoverage;

/**
 * Holds days against {@code --min-completeness}.
 *
 * @param days those that decide the run's exit status
 * @param earlier the request's other days, which earlier runs have answered for
 */
public record Threshold(
    SortedMap<LocalDate, Manifest> days, SortedMap<LocalDate, Manifest> earlier) {
  /** A reminder of the earlier days that are still short. */
  public Optional<String> reminder(double share) {
    List<LocalDate> under =
        earlier.keySet().stream()
            .filter(day -> !shortfalls(earlier.subMap(day, day.plusDays(1)), share).isEmpty())
            .toList();
    return under.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "still under --min-completeness: "
                + Text.count(under.size(), "earlier day")
                + ", the last being "
                + under.get(under.size() - 1));
  }

  /**
   * Each APID with less than this share of a day's packets, and each table that covers less of it.
   */
  public List<String> shortfalls(double share) {
    return shortfalls(days, share);
  }

  private static List<String> shortfalls(Map<LocalDate, Manifest> days, double share) {
    List<String> shortfalls = new ArrayList<>();
    days.forEach(
        (day, manifest) -> {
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
                              day));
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
                              day,
                              coverage.silent()));
                    }
                  });
        });
    return shortfalls;
  }
}
