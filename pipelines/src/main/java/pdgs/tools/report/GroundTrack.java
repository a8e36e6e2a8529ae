package pdgs.tools.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where the spacecraft flew, and where its position was bridged or missing. */
final class GroundTrack {
  private static final int MAX_POINTS = 2500;
  private static final int MAX_MARKS = 100;
  private static final int MAX_ROWS = 8;

  /** Over a longer time than this, a straight line is no likeness of the track. */
  private static final long LONGEST_CHORD = 600 * Formats.SECOND;

  private GroundTrack() {}

  static Section section(Tables tables, @Nullable TimeAxis axis) {
    if (axis == null || !tables.open("l1_orbit")) {
      return new Section(
          "track",
          "Ground track",
          Html.note(
              "No ground track: these days have no l1_orbit, which needs navigation solutions."),
          List.of(Section.Tile.unknown("Position outages", "no orbit")));
    }
    findOutages(tables, axis);
    long outliers = tables.row("select count(*) from l1_orbit where outlier").whole(0);
    Row all = tables.row("select count(*), count(*) filter (status = 'missing') from outages");
    List<Row> outages =
        tables.rows("from outages order by status desc, lasted desc, since limit " + MAX_MARKS);
    Row extent = tables.row("select min(t), max(t) from fixes");
    // More than a day of orbits would paint the whole map.
    long from = Math.max(extent.whole(0), extent.whole(1) - Formats.DAY);
    List<Html> marks = new ArrayList<>();
    marks.add(track(tables, from, extent.whole(1)));
    outages.forEach(outage -> marks.add(mark(outage)));
    tables
        .rows(
            "select latitude, longitude from l1_orbit where outlier and height > 0 order by t desc limit "
                + MAX_MARKS)
        .forEach(row -> marks.add(WorldMap.dot("outlier", WorldMap.Place.of(row, 0))));
    List<List<String>> listed =
        outages.stream()
            .limit(MAX_ROWS)
            .map(row -> List.of(row.time(1), row.text(0), Formats.duration(row.whole(2))))
            .toList();
    return new Section(
        "track",
        "Ground track",
        Html.of(
            "{}<div class='beside'><div>{}</div><div>{}{}{}</div></div>",
            Html.legend(
                "track",
                "track",
                "bridged",
                "position bridged",
                "missing",
                "position missing, between the rings",
                "outlier",
                "outlier"),
            WorldMap.svg(marks),
            Html.table(listed, "Outage from, UTC", "Position", "#Lasted"),
            Html.note(Formats.shown(listed.size(), all.whole(0), "outage", "worst")),
            Html.note(
                (from > extent.whole(0)
                        ? "The track is of the last 24 h; the marks are of the whole span. "
                        : "")
                    + (Math.max(all.whole(0), outliers) > MAX_MARKS
                        ? "At most " + MAX_MARKS + " outages and as many outliers are marked."
                        : ""))),
        List.of(
            Section.Tile.count(
                "Position outages",
                all.whole(0),
                all.count(1)
                    + " missing, "
                    + Formats.count(all.whole(0) - all.whole(1))
                    + " bridged")));
  }

  /**
   * An outage is a hole between sound solutions. Level 1 says whether it was bridged; where no
   * attitude sample fell in it, it counts as missing if it is long.
   */
  private static void findOutages(Tables tables, TimeAxis axis) {
    tables.run(
        """
        create table fixes as
        select t, latitude, longitude, lead(t) over w next_t,
          lead(latitude) over w next_latitude, lead(longitude) over w next_longitude
        from l1_orbit where not outlier and %s window w as (order by t)
        """
            .formatted(axis.holds()));
    String flagged =
        tables.open("l1_attitude_orbit")
            ? "select min(t) a, max(t) b, max(position_status) status from l1_attitude_orbit where position_status <> 'interpolated' and "
                + axis.holds()
                + " group by t // 1000000, position_status"
            : "select 0::bigint a, 0::bigint b, '' status where false";
    // Samples overhang the first and last solution by a moment in any archive, which is no outage.
    tables.run(
        """
        create table outages as
        with flagged as (
          select f.t, min(a) a, max(b) b, max(status) status
          from (%s) s asof left join fixes f on s.a >= f.t group by f.t),
        usual as (select greatest(30e6, 5 * median(next_t - t)) longest from fixes),
        holes as (
          select coalesce(status, 'missing') status, coalesce(f.t, a) since,
            coalesce(next_t, b) - coalesce(f.t, a) lasted,
            latitude, longitude, next_latitude, next_longitude
          from fixes f full join flagged s on f.t = s.t
          where s.status is not null or next_t - f.t > (from usual))
        from holes where next_latitude is not null or lasted > 2e6
        """
            .formatted(flagged));
  }

  private static Html track(Tables tables, long from, long to) {
    // Each stretch between outages keeps its ends, and a point at each step.
    long step = Math.max(1, (to - from) / MAX_POINTS);
    List<Row> points =
        tables.rows(
            """
            with marked as (
              select t, latitude, longitude,
                (next_t is null or t in (select since from outages))::int breaks
              from fixes where t >= %s)
            select arg_min(latitude, t), arg_min(longitude, t), arg_max(latitude, t),
              arg_max(longitude, t), max(breaks), min(t)
            from marked group by t // %s order by 6
            """
                .formatted(from, step));
    List<Html> path = new ArrayList<>();
    WorldMap.Place last = null;
    for (Row point : points) {
      WorldMap.Place place = WorldMap.Place.of(point, 0);
      path.add(last == null ? WorldMap.move(place) : WorldMap.line(last, place));
      last = place;
      if (point.whole(4) > 0) {
        path.add(WorldMap.line(place, WorldMap.Place.of(point, 2)));
        last = null;
      }
    }
    return Html.of("<path class='track' d='{}'/>", path);
  }

  private static Html mark(Row outage) {
    String status = outage.text(0);
    List<WorldMap.Place> ends =
        IntStream.of(3, 5)
            .filter(outage::has)
            .mapToObj(column -> WorldMap.Place.of(outage, column))
            .toList();
    Html chord =
        ends.size() == 2 && outage.whole(2) <= LONGEST_CHORD
            ? Html.of(
                "<path class='{}' d='{}{}'/>",
                status,
                WorldMap.move(ends.get(0)),
                WorldMap.line(ends.get(0), ends.get(1)))
            : Html.NONE;
    return Html.of("{}{}", chord, ends.stream().map(end -> WorldMap.dot(status, end)).toList());
  }
}
