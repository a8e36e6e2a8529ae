package pdgs.tools.report;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pdgs.tools.draw.Drawing;
import pdgs.tools.draw.Plot;
import pdgs.tools.sql.Interval;
import pdgs.tools.sql.ResultUnits;

/** The body's angles and the trackers' agreement over time, and what each tracker gave. */
final class Attitude {
  private static final int HEIGHT = 330;
  private static final String ANGLES =
      "select \"time\", roll, pitch, yaw, tracker_angle from l1_attitude";

  private Attitude() {}

  static Section section(Tables tables, @Nullable TimeAxis axis, Consumer<String> warnings) {
    boolean samples = tables.open("l1_attitude_orbit");
    Html chart =
        axis != null && tables.open("l1_attitude")
            ? chart(tables, axis, warnings)
            : Html.note(
                samples
                    ? "No roll, pitch or yaw: these days have no l1_attitude, which needs each tracker's to_body in the mission file."
                    : "No roll, pitch or yaw: these days have no valid attitude samples.");
    return new Section(
        "attitude",
        "Attitude",
        Html.of("{}{}", chart, samples ? trackers(tables) : Html.NONE),
        List.of());
  }

  private static Html trackers(Tables tables) {
    return Html.table(
        tables
            .rows(
                "select unit, count(*), count(*) filter (position_status = 'bridged'), count(*) filter (position_status = 'missing'), min(t), max(t) from l1_attitude_orbit group by 1 order by 1 limit 16")
            .stream()
            .map(
                row ->
                    List.of(
                        row.text(0),
                        row.count(1),
                        row.count(2),
                        row.count(3),
                        row.time(4),
                        row.time(5)))
            .toList(),
        "Tracker",
        "#Valid samples",
        "#Position bridged",
        "#Position missing",
        "#First, UTC",
        "#Last, UTC");
  }

  private static Html chart(Tables tables, TimeAxis axis, Consumer<String> warnings) {
    String sql = ANGLES + " where " + axis.holds();
    if (tables.row("select count(coalesce(roll, tracker_angle)) from (" + sql + ")").whole(0)
        == 0) {
      return Html.note("No roll, pitch or yaw: no attitude has a position.");
    }
    Optional<String> obstacle = Drawing.obstacle();
    if (obstacle.isPresent()) {
      warnings.accept("warning: the attitude is not drawn: " + obstacle.get());
      return Html.note("Not drawn: " + obstacle.get() + ".");
    }
    Plot plot =
        new Plot(
            tables.database(),
            new ResultUnits(tables.tree(), tables.database(), sql)::of,
            name -> Set.of(),
            warnings);
    return Html.drawing(
        plot.draw(sql, new Plot.Choices("", List.of(), false, Interval.ALL, HEIGHT)));
  }
}
