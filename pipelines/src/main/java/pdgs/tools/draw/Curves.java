package pdgs.tools.draw;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import pdgs.tools.draw.Curve.Point;
import pdgs.tools.sql.Database;

/**
 * Reduces the table {@code plotted}, of {@code x}, {@code curve} and values, to what pixels can
 * show.
 */
record Curves(Database database, double first, double last, List<String> names) {
  private static final int BINS = 1000;

  /** Points are thinned to one in each cell of a grid this fine. */
  private static final int CELLS = 300;

  List<Curve> lines(String y) {
    Map<String, List<Envelope.Bin>> bins = new HashMap<>();
    Map<String, NavigableSet<Long>> nulls = new HashMap<>();
    String sql =
        """
        select curve, %s as bin, count(y), min(x) filter (y is not null), arg_min(y, x), arg_min(x, y), min(y),
          arg_max(x, y), max(y), max(x) filter (y is not null), arg_max(y, x)
        from (select curve, x, if(isfinite(%s), %2$s, null) as y from plotted) group by 1, 2 order by 2
        """
            .formatted(cell("x", first, last, BINS), y);
    for (List<Object> row : database.rows(sql)) {
      long index = (Long) row.get(1);
      long samples = (Long) row.get(2);
      if (samples == 0) {
        nulls.computeIfAbsent(row.get(0).toString(), any -> new TreeSet<>()).add(index);
      } else {
        bins.computeIfAbsent(row.get(0).toString(), any -> new ArrayList<>())
            .add(
                new Envelope.Bin(
                    index, samples, point(row, 3), point(row, 5), point(row, 7), point(row, 9)));
      }
    }
    return names.stream()
        .map(
            name ->
                Envelope.of(
                    name,
                    bins.getOrDefault(name, List.of()),
                    nulls.getOrDefault(name, new TreeSet<>())))
        .toList();
  }

  List<Curve> points(String y) {
    String rows = " from plotted where isfinite(" + y + ")";
    Point range =
        point(
            database.row("select coalesce(min(%s), 0), coalesce(max(%1$s), 0)".formatted(y) + rows),
            0);
    Map<String, List<Point>> points =
        database
            .rows(
                "select curve, min(x), arg_min(%s, x) %s group by curve, %s, %s order by all"
                    .formatted(
                        y,
                        rows,
                        cell("x", first, last, CELLS),
                        cell(y, range.x(), range.y(), CELLS / 2)))
            .stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get(0).toString(),
                    Collectors.mapping(row -> point(row, 1), Collectors.toList())));
    return names.stream()
        .map(name -> new Curve(name, List.of(), points.getOrDefault(name, List.of())))
        .toList();
  }

  /** Whether each curve's rows came in the order of x, as those of a spectrum do. */
  boolean isOrdered() {
    return database.number(
            "select count(*) from (select x <= lag(x) over (partition by curve order by rowid) as back from plotted) where back")
        == 0;
  }

  private static String cell(String value, double least, double greatest, int cells) {
    return "floor((%s / 2 - '%s'::double) / '%s'::double * %s)::bigint"
        .formatted(value, least / 2, Math.max(greatest / 2 - least / 2, Double.MIN_NORMAL), cells);
  }

  private static Point point(List<Object> row, int column) {
    return new Point((Double) row.get(column), (Double) row.get(column + 1));
  }
}
