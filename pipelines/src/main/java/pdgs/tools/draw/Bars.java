package pdgs.tools.draw;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.knowm.xchart.CategoryChart;
import pdgs.base.Failure;
import pdgs.tools.sql.Database;

/** Numbers against names, from the table {@code plotted}. */
final class Bars {
  private static final int MAX_BARS = 60;
  private static final int MAX_NAME = 28;
  private static final int HEIGHT = 380;

  private Bars() {}

  static Drawing of(Database database, String title, List<String> titles) {
    List<List<Object>> rows =
        database.rows("select * exclude (curve) from plotted limit " + (MAX_BARS + 1));
    if (rows.size() > MAX_BARS) {
      throw new Failure(
          "the first column is text, which gives a bar for each row, and there are over "
              + MAX_BARS
              + "; group or limit them, or put a time first");
    }
    List<String> names =
        rows.stream()
            .map(row -> ChartStyle.shown(row.get(0).toString()))
            .map(
                name ->
                    name.length() > MAX_NAME
                        ? name.substring(0, MAX_NAME) + "..."
                        : name.isBlank() ? "''" : name)
            .toList();
    int top = title.isEmpty() ? 0 : ChartStyle.LINE;
    return new Drawing(
        ChartStyle.WIDTH,
        top + titles.size() * HEIGHT,
        graphics -> {
          ChartStyle.text(graphics, title, ChartStyle.LINE, ChartStyle.LINE - 4, true);
          for (int i = 0; i < titles.size(); i++) {
            int y = top + i * HEIGHT + ChartStyle.LINE;
            graphics.translate(0, y);
            chart(names, rows, i + 1).paint(graphics, ChartStyle.WIDTH, HEIGHT - ChartStyle.LINE);
            graphics.translate(0, -y);
            ChartStyle.text(graphics, titles.get(i), ChartStyle.LINE, y - 4, true);
          }
        });
  }

  private static CategoryChart chart(List<String> names, List<List<Object>> rows, int column) {
    List<Double> values =
        rows.stream()
            .map(
                row ->
                    row.get(column) instanceof Double value && Double.isFinite(value)
                        ? value
                        : Double.NaN)
            .toList();
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(0),
                values.stream().mapToDouble(value -> value).filter(Double::isFinite))
            .summaryStatistics();
    Axis.Numbers y = Axis.Numbers.around("", range.getMin(), range.getMax(), 0);
    CategoryChart chart = new CategoryChart(ChartStyle.WIDTH, HEIGHT);
    ChartStyle.apply(chart.getStyler());
    y.applyToY(chart.getStyler());
    boolean isCrowded =
        names.stream()
            .anyMatch(name -> ChartStyle.width(name) * names.size() > ChartStyle.WIDTH * 0.8);
    chart
        .getStyler()
        .setXAxisLabelRotation(isCrowded ? 90 : 0)
        .setAxisTickPadding(12)
        .setPlotGridVerticalLinesVisible(false);
    chart
        .addSeries("bars", names, values.stream().map(y::place).toList())
        .setFillColor(ChartStyle.colour(0));
    return chart;
  }
}
