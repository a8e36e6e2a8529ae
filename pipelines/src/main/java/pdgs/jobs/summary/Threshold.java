package pdgs.jobs.summary;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import pdgs.base.Text;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.TableCoverage;

/**
 * Holds days against {@code --min-completeness}.
 *
 * @param days those that decide the run's exit status
 * @param absent those among them that have no packet, in order
 * @param earlier the request's other days, which earlier runs have answered for
 */
public record Threshold(
    SortedMap<LocalDate, Manifest> days,
    List<LocalDate> absent,
    SortedMap<LocalDate, Manifest> earlier) {
  /**
   * With a threshold, a reminder of the earlier days that are still short. With none, what would
   * fall short.
   */
  public List<String> warnings(double share) {
    if (share == 0) {
      SortedMap<String, List<LocalDate>> undecoded = new TreeMap<>();
      days.forEach(
          (day, manifest) ->
              manifest
                  .undecoded()
                  .keySet()
                  .forEach(
                      table ->
                          undecoded.computeIfAbsent(table, key -> new ArrayList<>()).add(day)));
      return Stream.concat(
              absences().stream(),
              undecoded.entrySet().stream()
                  .map(
                      table ->
                          table.getKey()
                              + " lacks the rows of packets that did not decode, on "
                              + Text.firstOf(table.getValue())))
          .toList();
    }
    List<LocalDate> under =
        earlier.entrySet().stream()
            .filter(day -> !shortfalls(day.getKey(), day.getValue(), share).isEmpty())
            .map(Map.Entry::getKey)
            .toList();
    return under.isEmpty()
        ? List.of()
        : List.of(
            "still under --min-completeness: "
                + Text.count(under.size(), "earlier day")
                + ", the last being "
                + under.get(under.size() - 1));
  }

  public List<String> shortfalls(double share) {
    List<String> shortfalls = new ArrayList<>(share > 0 ? absences() : List.of());
    days.forEach((day, manifest) -> shortfalls.addAll(shortfalls(day, manifest, share)));
    return shortfalls;
  }

  /** A line for each run of absent days. */
  private List<String> absences() {
    List<String> lines = new ArrayList<>();
    for (int from = 0, to = 0; from < absent.size(); from = ++to) {
      while (to + 1 < absent.size() && absent.get(to + 1).equals(absent.get(to).plusDays(1))) {
        to++;
      }
      lines.add(
          from == to
              ? absent.get(from) + " is missing: it has no packet"
              : absent.get(from) + " to " + absent.get(to) + " are missing: they have no packet");
    }
    return lines;
  }

  /**
   * Each APID with less than this share of a day's packets, and each table that covers less of it.
   */
  public static List<String> shortfalls(LocalDate day, Manifest manifest, double share) {
    List<String> shortfalls = new ArrayList<>();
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
                long undecoded = manifest.undecoded().getOrDefault(table, 0L);
                shortfalls.add(
                    String.format(
                            Locale.ROOT,
                            "%s covers %s of %s, with %,.1f s of silence",
                            table,
                            coverage.percent(),
                            day,
                            coverage.silent())
                        + (undecoded == 0
                            ? ""
                            : " and " + Text.count(undecoded, "packet") + " that did not decode"));
              }
            });
    return shortfalls;
  }
}
