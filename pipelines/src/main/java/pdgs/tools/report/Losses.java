package pdgs.tools.report;

import java.util.List;
import java.util.stream.Collectors;
import pdgs.base.Text;

/** What did not arrive, and what arrived damaged. */
final class Losses {
  private static final int MAX_ROWS = 8;

  private Losses() {}

  static Section gaps(Tables tables, ApidTables names) {
    // In the files of earlier releases, a break that is no loss is a restart.
    String kind = "if(missing_packets is null, 'restart', 'loss')";
    boolean hasKind = tables.database().columns("l0_gaps").contains("kind");
    tables.run(
        "create view breaks as select *, %s as cause from l0_gaps"
            .formatted(hasKind ? "coalesce(kind, " + kind + ")" : kind));
    Row all =
        tables.row(
            """
            select count(*), sum(missing_packets), count(missing_packets),
              count(*) filter (cause = 'restart'), count(*) filter (cause = 'time_jump'),
              count(*) filter (cause = 'unknown')
            from breaks
            """);
    List<List<String>> largest =
        tables
            .rows(
                "select apid, t, (gps_ns - previous_gps_ns) // 1000, missing_packets, cause from breaks order by 4 desc nulls last, 2, 1, 5 limit "
                    + MAX_ROWS)
            .stream()
            .map(
                row ->
                    List.of(
                        names.label(row.whole(0)),
                        row.time(1),
                        row.has(2) && row.whole(2) >= 0 ? Formats.duration(row.whole(2)) : "–",
                        row.has(3) ? row.count(3) : row.text(4).replace('_', ' ')))
            .toList();
    return new Section(
        "gaps",
        "Gaps",
        Html.of(
            "{}{}",
            Html.table(largest, "APID", "Ended, UTC", "#Lasted", "#Packets lost"),
            Html.note(
                all.whole(0) == 0
                    ? "No counter broke."
                    : Formats.shown(largest.size(), all.whole(0), "counter break", "largest"))),
        List.of(
            Section.Tile.count(
                "Gaps",
                all.whole(2),
                Text.count(all.whole(1), "packet")
                    + " lost"
                    + also(all.whole(3), "restart")
                    + also(all.whole(4), "time jump")
                    + also(all.whole(5), "unknown break"))));
  }

  private static String also(long count, String what) {
    return count > 0 ? ", " + Text.count(count, what) : "";
  }

  static Section rejects(Tables tables) {
    if (!tables.open("l0_rejects")) {
      return new Section(
          "rejects",
          "Rejects",
          Html.note("No bytes were rejected."),
          List.of(Section.Tile.count("Rejected bytes", 0, "in no store")));
    }
    Row all =
        tables.row(
            "select sum(length), count(distinct source_file), count(distinct (source_file, reason)) from l0_rejects");
    List<List<String>> largest =
        tables
            .rows(
                "select source_file, reason, count(*), sum(length) from l0_rejects group by all order by 4 desc, 1, 2 limit "
                    + MAX_ROWS)
            .stream()
            .map(row -> List.of(row.text(0), row.text(1), row.count(2), row.count(3)))
            .toList();
    String reasons =
        tables
            .rows(
                "select reason, sum(length) from l0_rejects group by all order by 2 desc, 1 limit 20")
            .stream()
            .map(row -> row.text(0) + " " + row.count(1))
            .collect(Collectors.joining("; "));
    String cut =
        largest.size() < all.whole(2)
            ? Formats.shown(largest.size(), all.whole(2), "row", "largest") + " "
            : "";
    return new Section(
        "rejects",
        "Rejects",
        Html.of(
            "{}{}",
            Html.table(largest, "Store", "Reason", "#Runs", "#Bytes"),
            Html.note(cut + "Bytes by reason: " + reasons + ".")),
        List.of(
            Section.Tile.count(
                "Rejected bytes", all.whole(0), "in " + Text.count(all.whole(1), "store"))));
  }
}
