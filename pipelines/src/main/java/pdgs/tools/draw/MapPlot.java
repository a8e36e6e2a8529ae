package pdgs.tools.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.text.PlaceColumns;
import pdgs.tools.sql.Database;

/**
 * Draws a query's rows at their latitude and longitude, with any other column as their colour. The
 * map is equirectangular, and true to shape at its middle.
 *
 * @param units gives a column's unit, or nothing
 */
public record MapPlot(Database database, UnaryOperator<String> units, Consumer<String> warnings) {
  /** Rows are averaged in squares of this many pixels. */
  private static final int CELL = 2;

  /** Fewer cells than this are drawn larger, to be seen. */
  private static final int SPARSE = 3000;

  private record Cell(double x, double y, double value) {}

  public Drawing draw(String query, String title, List<List<Coordinate>> coastlines) {
    String sql = "from (\n" + query + "\n)";
    Optional<ResultColumn> value = load(sql);
    String quantity =
        value
            .map(column -> ChartStyle.titled(column.name(), units.apply(column.name())))
            .orElse("");
    double west = westEdge();
    String east = "((x - %s) %% 360 + 360) %% 360 + %1$s".formatted(west);
    List<Object> range =
        database.row(
            "select min(%s), max(%1$s), min(y), max(y), count(*) from mapped".formatted(east));
    MapView view =
        MapView.around(
            (Double) range.get(0),
            (Double) range.get(1),
            (Double) range.get(2),
            (Double) range.get(3));
    List<Cell> cells =
        database
            .rows(
                "select avg(e), avg(y), avg(v) from (select %s as e, y, v from mapped) group by floor(e / %s), floor(y / %s) order by 2, 1"
                    .formatted(
                        east,
                        view.width() * CELL / MapView.WIDTH,
                        view.height() * CELL / MapView.HEIGHT))
            .stream()
            .map(row -> new Cell((Double) row.get(0), (Double) row.get(1), (Double) row.get(2)))
            .toList();
    Raster.ColourRange colours =
        Raster.ColourRange.of(cells.stream().mapToDouble(Cell::value)).orElseThrow();
    return new ColourFrame(
            title,
            Text.count((Long) range.get(4), "point"),
            quantity,
            view.across(),
            view.up(),
            value.isPresent() ? colours : null)
        .around(
            (graphics, area) -> {
              Graphics2D inside = (Graphics2D) graphics.create();
              inside.clip(area);
              AffineTransform toPixels = view.onto(area);
              double size = cells.size() < SPARSE ? 3 * CELL : 2 * CELL;
              for (Cell cell : cells) {
                Point2D at = toPixels.transform(new Point2D.Double(cell.x, cell.y), null);
                inside.setColor(
                    value.isPresent()
                        ? new Color(Raster.colour(colours.level(cell.value)))
                        : ChartStyle.colour(0));
                inside.fill(
                    new Rectangle2D.Double(
                        Math.rint(at.getX() - size / 2),
                        Math.rint(at.getY() - size / 2),
                        size,
                        size));
              }
              inside.setColor(Color.DARK_GRAY);
              inside.setStroke(new BasicStroke(0.8f));
              inside.draw(toPixels.createTransformedShape(view.path(coastlines)));
              inside.dispose();
            });
  }

  /** Fills the table {@code mapped}, and returns the column of values. */
  private Optional<ResultColumn> load(String sql) {
    List<ResultColumn> columns = ResultColumn.of(database, sql);
    PlaceColumns place = PlaceColumns.of(columns.stream().map(ResultColumn::name).toList());
    ResultColumn x = columns.get(place.longitude());
    ResultColumn y = columns.get(place.latitude());
    List<ResultColumn> others =
        columns.stream().filter(column -> !column.equals(x) && !column.equals(y)).toList();
    if (others.size() > 1 || !columns.stream().allMatch(ResultColumn::isNumber)) {
      throw new Failure("a map takes latitude, longitude and at most one more column, all numbers");
    }
    database.run(
        "create temp table mapped as select %s as x, %s as y, %s as v %s"
            .formatted(
                x.value(), y.value(), others.isEmpty() ? "0::double" : others.get(0).value(), sql));
    String unplaced = " from mapped where not coalesce(isfinite(x + v) and abs(y) <= 90, false)";
    long left = database.number("select count(*)" + unplaced);
    database.run("delete" + unplaced);
    if (database.number("select count(*) from mapped") == 0) {
      throw new Failure(
          "no row of the result has a place and a value, so there is nothing to plot");
    }
    if (left > 0) {
      warnings.accept(
          "warning: " + Text.count(left, "row") + " with no place or no value left out");
    }
    return others.stream().findFirst();
  }

  /** The map is cut where a quarter of the longitudes are empty, or else at the date line. */
  private double westEdge() {
    List<Object> widest =
        database.row(
            """
        select degree, degree - coalesce(lag(degree) over (order by degree), max(degree) over () - 360) as gap
        from (select distinct floor(((x + 180) % 360 + 360) % 360) - 180 as degree from mapped) order by gap desc, degree limit 1
        """);
    return (Double) widest.get(1) < 90 ? -180 : (Double) widest.get(0);
  }
}
