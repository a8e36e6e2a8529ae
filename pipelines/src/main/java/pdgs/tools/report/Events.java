package pdgs.tools.report;

import java.util.List;
import java.util.stream.Collectors;
import pdgs.base.Text;

/** On-board event reports, the most severe first. */
final class Events {
  private static final int HIGH = 4;
  private static final int NAMES_PER_SEVERITY = 5;
  private static final String TILE = "High-severity events";

  private Events() {}

  static Section section(Tables tables, ApidTables apids) {
    EventSources.gather(tables, apids);
    if (tables.row("select count(*) from events").whole(0) == 0) {
      return new Section(
          "events",
          "Events",
          Html.note("These days have no event reports."),
          List.of(Section.Tile.unknown(TILE, "no event reports")));
    }
    Row all =
        tables.row(
            "select count(*), count(*) filter (severity = "
                + HIGH
                + "), count(distinct (severity, title)), count(severity) from events");
    String totals =
        tables
            .rows(
                "select grade, count(*) from events group by severity, grade order by severity desc limit 8")
            .stream()
            .map(row -> row.count(1) + " " + row.text(0))
            .collect(Collectors.joining(", "));
    List<List<String>> names =
        tables
            .rows(
                """
                select grade, title, count(*), max(t) from events group by severity, grade, title
                qualify row_number() over (partition by severity order by count(*) desc, max(t) desc, title) <= %s
                order by severity desc, 3 desc, 4 desc, 2 limit 20
                """
                    .formatted(NAMES_PER_SEVERITY))
            .stream()
            .map(row -> List.of(row.text(0), row.text(1), row.count(2), row.time(3)))
            .toList();
    return new Section(
        "events",
        "Events",
        Html.of(
            "{}{}",
            Html.table(names, "Severity", "Event", "#Reports", "#Latest, UTC"),
            Html.note(
                "Reports by severity: "
                    + totals
                    + "."
                    + (names.size() < all.whole(2)
                        ? " The most frequent of each are listed."
                        : ""))),
        List.of(
            all.whole(3) == 0
                ? Section.Tile.unknown(TILE, Text.count(all.whole(0), "event") + ", not graded")
                : Section.Tile.count(
                    TILE, all.whole(1), "of " + Text.count(all.whole(0), "event"))));
  }
}
