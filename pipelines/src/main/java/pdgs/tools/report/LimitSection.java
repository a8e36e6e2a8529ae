package pdgs.tools.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import pdgs.base.Text;
import pdgs.mission.layout.Limits;
import pdgs.tools.sql.Database;

/** The parameters that were out of limits, the worst first. */
final class LimitSection {
  private static final int MAX_ROWS = 25;

  private LimitSection() {}

  static Section section(Tables tables) {
    if (!tables.open("l1_limits", "severity")) {
      return new Section(
          "limits",
          "Limits",
          Html.note(
              "No value is listed as out of limits. Only those that have limits are checked."),
          List.of());
    }
    String rank =
        Arrays.stream(Limits.Severity.values())
            .map(severity -> Database.literal(severity.label()))
            .collect(Collectors.joining(", ", "list_position([", "], severity)"));
    List<Row> rows =
        tables.rows(
            """
        select parameter || if(is_raw, ' (raw)', ''), tm_table, severity, side,
          format('{:.6g}', if(side = 'low', arg_min(threshold, extreme), arg_max(threshold, extreme))),
          format('{:.6g}', if(side = 'low', min(extreme), max(extreme))), count(*), sum(samples)::bigint, min(t)
        from l1_limits group by parameter, is_raw, tm_table, severity, side order by %s desc, 8 desc, 1, 2, 4 limit %s
        """
                .formatted(rank, MAX_ROWS));
    Row all =
        tables.row(
            "select count(*), count(distinct parameter), arg_max(severity, %s) from l1_limits"
                .formatted(rank));
    List<List<String>> cells =
        rows.stream()
            .map(
                row ->
                    List.of(
                        row.text(0),
                        row.text(1),
                        row.text(2),
                        row.text(3),
                        row.text(4),
                        row.text(5),
                        row.count(6),
                        row.count(7),
                        row.time(8)))
            .toList();
    return new Section(
        "limits",
        "Limits",
        Html.of(
            "{}{}",
            Html.table(
                cells,
                "Parameter",
                "Table",
                "Severity",
                "Side",
                "#Limit",
                "#Extreme",
                "#Runs",
                "#Samples",
                "#First, UTC"),
            rows.size() == MAX_ROWS
                ? Html.note("These are the worst " + MAX_ROWS + "; l1_limits has them all.")
                : Html.NONE),
        List.of(
            Section.Tile.count(
                "Runs out of limits",
                all.whole(0),
                all.has(2)
                    ? Text.count(all.whole(1), "parameter") + ", at worst " + all.text(2)
                    : "")));
  }
}
