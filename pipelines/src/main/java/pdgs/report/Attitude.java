package pdgs.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The body's angles and the trackers' agreement over time, and what each tracker gave. */
final class Attitude {
  private static final double PANEL = 72;
  private static final double MARGIN = 9;

  private record Series(String column, String label, String unit) {}

  private static final List<Series> SERIES =
      List.of(
          new Series("roll", "Roll", "deg"),
          new Series("pitch", "Pitch", "deg"),
          new Series("yaw", "Yaw", "deg"),
          new Series("tracker_angle", "Tracker agreement", "arcsec apart"));

  private Attitude() {}

  static Section section(Tables tables, @Nullable TimeAxis axis) {
    boolean samples = tables.open("l1_attitude_orbit");
    Html chart =
        axis != null && tables.open("l1_attitude")
            ? chart(tables, axis)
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

  private static Html chart(Tables tables, TimeAxis axis) {
    String ranges =
        SERIES.stream()
            .map(
                series ->
                    "min(%1$s) filter (isfinite(%1$s)), max(%1$s) filter (isfinite(%1$s))"
                        .formatted(series.column()))
            .collect(Collectors.joining(", "));
    List<Row> bins =
        tables.rows(
            "select "
                + axis.bin("t")
                + ", "
                + ranges
                + " from l1_attitude where "
                + axis.holds()
                + " group by 1 order by 1");
    List<Html> panels =
        IntStream.range(0, SERIES.size()).mapToObj(i -> panel(axis, bins, i)).toList();
    return Html.of(
        "{}{}",
        Html.legend(
            "band",
            "least to greatest in each bin of "
                + Formats.duration(axis.width())
                + "; blank where there is no value"),
        axis.chart("Roll, pitch, yaw and tracker agreement", PANEL * SERIES.size(), panels));
  }

  private static String label(String format, double value) {
    return String.format(Locale.ROOT, format, value).replaceFirst("^-(?=[0.]+$)", "");
  }

  private static Html panel(TimeAxis axis, List<Row> all, int index) {
    Series series = SERIES.get(index);
    int least = 1 + 2 * index;
    List<Row> bins = all.stream().filter(bin -> bin.has(least)).toList();
    double low = bins.stream().mapToDouble(bin -> bin.real(least)).min().orElse(0);
    double high = bins.stream().mapToDouble(bin -> bin.real(least + 1)).max().orElse(0);
    double range = Math.max(high - low, 1e-6);
    double scale = (PANEL - 2 * MARGIN) / range;
    List<Html> bars = new ArrayList<>();
    for (Row bin : bins) {
      double x = axis.x(bin.real(0));
      bars.add(
          Html.of(
              "M{} {}H{}V{}H{}z",
              x,
              MARGIN + (high - bin.real(least + 1)) * scale,
              axis.x(bin.real(0) + 1),
              MARGIN + (high - bin.real(least)) * scale + 0.5,
              x));
    }
    // Enough decimals to tell the two ends apart.
    String format = "%." + Math.max(0, 1 - (int) Math.floor(Math.log10(range))) + "f";
    Html plot =
        bins.isEmpty()
            ? Html.of(
                "<text x='92' y='40'>{}</text>",
                series.unit().equals("deg")
                    ? "No value: no position."
                    : "No value: never two trackers at once.")
            : Html.of(
                "<path class='band' d='{}'/><text class='end' x='78' y='{}'>{}</text><text class='end' x='78' y='{}'>{}</text>",
                bars,
                MARGIN + 7,
                label(format, high),
                PANEL - MARGIN + 1,
                label(format, low));
    return Html.of(
        "<g transform='translate(0 {})'><path class='grid' d='M{} {}H{}V{}H{}z'/>{}<text class='ink' x='908' y='33'>{}</text><text x='908' y='48'>{}</text></g>\n",
        PANEL * index,
        TimeAxis.LEFT,
        MARGIN,
        TimeAxis.RIGHT,
        PANEL - MARGIN,
        TimeAxis.LEFT,
        plot,
        series.label(),
        series.unit());
  }
}
