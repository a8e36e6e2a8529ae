package pdgs.tools.report;

import java.util.List;
import java.util.stream.Stream;
import pdgs.base.Text;

/** The solutions and attitude samples that level 1 does not believe, by unit and reason. */
final class Outliers {
  private static final int MAX_ROWS = 16;

  private Outliers() {}

  static Section section(Tables tables) {
    List<Row> solutions = byReason(tables, "l1_orbit");
    List<Row> samples = byReason(tables, "l1_attitude_orbit");
    List<List<String>> listed =
        Stream.concat(cells("Receiver ", solutions), cells("Tracker ", samples)).toList();
    return new Section(
        "outliers",
        "Outliers",
        listed.isEmpty()
            ? Html.note("No solution or attitude sample is marked as an outlier.")
            : Html.table(listed, "Unit", "Reason", "#Outliers", "#First, UTC", "#Last, UTC"),
        List.of(
            tile(tables, "Orbit outliers", "l1_orbit", "solution", "no orbit"),
            tile(
                tables,
                "Attitude outliers",
                "l1_attitude_orbit",
                "sample",
                "no screened attitude")));
  }

  /** Days of earlier releases give no reason, or no flag either. */
  private static List<Row> byReason(Tables tables, String table) {
    String reason =
        tables.open(table, "outlier_reason") ? "coalesce(outlier_reason, 'jump')" : "'jump'";
    return tables.open(table, "outlier")
        ? tables.rows(
            "select unit, %s, count(*), min(t), max(t) from %s where outlier group by 1, 2 order by 3 desc, 1, 2 limit %s"
                .formatted(reason, table, MAX_ROWS))
        : List.of();
  }

  private static Stream<List<String>> cells(String unit, List<Row> rows) {
    return rows.stream()
        .map(
            row ->
                List.of(unit + row.text(0), row.text(1), row.count(2), row.time(3), row.time(4)));
  }

  private static Section.Tile tile(
      Tables tables, String label, String table, String noun, String none) {
    if (!tables.open(table, "outlier")) {
      return Section.Tile.unknown(label, none);
    }
    Row counts = tables.row("select count(outlier), count(*) filter (outlier) from " + table);
    return Section.Tile.count(label, counts.whole(1), "of " + Text.count(counts.whole(0), noun));
  }
}
