package pdgs.tools.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import pdgs.mission.layout.LimitNotes;
import pdgs.mission.layout.Limits;

/** Panels one above another, on one axis. */
final class Panels {
  record Panel(String title, List<Curve> curves, Set<LimitNotes.Line> limits) {
    Panel(String title, List<Curve> curves) {
      this(title, curves, Set.of());
    }

    /** It takes in the limits that are near enough not to flatten the curves. */
    Axis.Numbers axis() {
      DoubleSummaryStatistics range =
          curves.stream().flatMapToDouble(Curve::values).summaryStatistics();
      if (range.getCount() == 0) {
        return Axis.Numbers.around(title, 0, 0, 0);
      }
      drawn().forEach(limit -> range.accept(limit.value()));
      return Axis.Numbers.around(title, range.getMin(), range.getMax(), 0.06);
    }

    List<LimitNotes.Line> drawn() {
      DoubleSummaryStatistics range =
          curves.stream().flatMapToDouble(Curve::values).summaryStatistics();
      double reach =
          range.getMax() > range.getMin()
              ? LIMIT_REACH * (range.getMax() - range.getMin())
              : Double.POSITIVE_INFINITY;
      return limits.stream()
          .filter(
              limit ->
                  limit.value() >= range.getMin() - reach
                      && limit.value() <= range.getMax() + reach)
          .toList();
    }
  }

  /** In ranges of the curves. */
  private static final int LIMIT_REACH = 4;

  /** By severity. */
  private static final int[] LIMIT_COLOURS = {0x999999, 0xe69f00, 0xd55e00, 0xcc0000, 0x882255};

  private static final BasicStroke DASHED =
      new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);

  private static final int RIGHT = 34;

  /** The rounded joins keep a spike's tip from growing beyond its value. */
  private static final BasicStroke STROKE =
      new BasicStroke(1.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

  private Panels() {}

  /** {@code height} is each panel's, without its title. */
  static Drawing of(String title, Axis x, List<Panel> panels, int height) {
    int left = panels.stream().mapToInt(panel -> ChartStyle.left(panel.axis())).max().orElse(0);
    int top = title.isEmpty() ? 0 : ChartStyle.LINE;
    int keys = panels.stream().mapToInt(panel -> keyLines(panel, left)).max().orElse(1);
    int each = keys * ChartStyle.LINE + height;
    int bottom = top + panels.size() * each + ChartStyle.LINE;
    return new Drawing(
        ChartStyle.WIDTH,
        bottom + ChartStyle.LINE,
        graphics -> {
          ChartStyle.text(graphics, title, left, ChartStyle.LINE - 4, true);
          for (int i = 0; i < panels.size(); i++) {
            boolean isLast = i == panels.size() - 1;
            XYChart chart = chart(x, panels.get(i), left);
            chart.getStyler().setXAxisTicksVisible(isLast);
            int y = top + i * each;
            graphics.translate(0, y + keys * ChartStyle.LINE);
            int own = height + (isLast ? ChartStyle.LINE : 0);
            // XChart only estimates its labels' width, so a trial shows how far off this panel is.
            double start = ChartStyle.paint(blank(), chart, ChartStyle.WIDTH - RIGHT, own).getX();
            chart.getStyler().setYAxisLeftWidthHint((int) Math.round(2 * left - start));
            chart.paint(graphics, ChartStyle.WIDTH - RIGHT, own);
            graphics.translate(0, -y - keys * ChartStyle.LINE);
            key(graphics, panels.get(i), left, y);
          }
          ChartStyle.text(
              graphics,
              x.title(),
              (ChartStyle.WIDTH - ChartStyle.width(x.title())) / 2,
              bottom + 13,
              false);
        });
  }

  private static int keyLines(Panel panel, int left) {
    return key(blank(), panel, left, 0);
  }

  private static Graphics2D blank() {
    return new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
  }

  /** Draws a panel's title and the names of its curves, and returns the lines that they take. */
  private static int key(Graphics2D graphics, Panel panel, int left, int top) {
    int lines = 1;
    boolean isEmpty = panel.curves.stream().allMatch(Curve::isEmpty);
    int x =
        ChartStyle.text(
                graphics,
                panel.title + (isEmpty ? ": no value" : ""),
                left,
                top + ChartStyle.LINE,
                true)
            + 18;
    Map<String, Color> labels = new LinkedHashMap<>();
    for (int i = 0; i < panel.curves.size(); i++) {
      if (!panel.curves.get(i).label().isEmpty() && !panel.curves.get(i).isEmpty()) {
        labels.put(panel.curves.get(i).label(), ChartStyle.colour(i));
      }
    }
    panel.limits.stream()
        .collect(
            Collectors.groupingBy(
                LimitNotes.Line::severity,
                TreeMap::new,
                Collectors.mapping(
                    limit ->
                        new BigDecimal(limit.value(), new MathContext(6))
                            .stripTrailingZeros()
                            .toPlainString(),
                    Collectors.joining(", "))))
        .forEach(
            (severity, values) ->
                labels.put(severity.label() + " limit " + values, colour(severity)));
    for (Map.Entry<String, Color> label : labels.entrySet()) {
      if (x + ChartStyle.width(label.getKey()) + 16 > ChartStyle.WIDTH) {
        x = left;
        lines++;
      }
      graphics.setColor(label.getValue());
      graphics.fill(new Rectangle2D.Double(x, top + lines * ChartStyle.LINE - 10, 10, 10));
      x =
          ChartStyle.text(graphics, label.getKey(), x + 15, top + lines * ChartStyle.LINE, false)
              + 18;
    }
    return lines;
  }

  private static Color colour(Limits.Severity severity) {
    return new Color(LIMIT_COLOURS[severity.ordinal()]);
  }

  private static XYChart chart(Axis x, Panel panel, int left) {
    Axis.Numbers y = panel.axis();
    XYChart chart = ChartStyle.chart(x, y, left);
    for (LimitNotes.Line limit : panel.drawn()) {
      add(
              chart,
              x,
              y,
              List.of(
                  new Curve.Point(x.from(), limit.value()), new Curve.Point(x.to(), limit.value())))
          .setMarker(SeriesMarkers.NONE)
          .setLineStyle(DASHED)
          .setLineColor(colour(limit.severity()));
    }
    for (int i = 0; i < panel.curves.size(); i++) {
      Curve curve = panel.curves.get(i);
      if (!curve.line().isEmpty()) {
        add(chart, x, y, curve.line())
            .setMarker(SeriesMarkers.NONE)
            .setLineStyle(STROKE)
            .setLineColor(ChartStyle.colour(i));
      }
      if (!curve.dots().isEmpty()) {
        add(chart, x, y, curve.dots())
            .setMarker(SeriesMarkers.CIRCLE)
            .setMarkerColor(ChartStyle.colour(i))
            .setLineStyle(SeriesLines.NONE);
      }
    }
    return chart;
  }

  private static XYSeries add(XYChart chart, Axis x, Axis.Numbers y, List<Curve.Point> points) {
    return chart.addSeries(
        "series " + chart.getSeriesMap().size(),
        points.stream().map(point -> x.place(point.x())).toList(),
        points.stream().map(point -> y.place(point.y())).toList());
  }
}
