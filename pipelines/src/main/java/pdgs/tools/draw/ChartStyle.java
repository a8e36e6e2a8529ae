package pdgs.tools.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * What all charts have in common. Titles are drawn here, as XChart would give SVG only outlines.
 */
final class ChartStyle {
  static final int WIDTH = 1100;

  /** The height of a line of text. */
  static final int LINE = 22;

  /**
   * Okabe and Ito's colours, which people with any colour blindness tell apart, and darker ones.
   */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x999999, 0x332288,
    0x882255, 0x999933, 0x117733
  };

  static final int MAX_CURVES = COLOURS.length;

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Color INK = new Color(0x1b2430);
  private static final Color GRID = new Color(0xdde2e8);
  private static final String CORNERS = "corners";
  private static final int MAX_TEXT = 130;

  private ChartStyle() {}

  static Color colour(int curve) {
    return new Color(COLOURS[curve]);
  }

  static XYChart chart(Axis x, Axis.Numbers y, int left) {
    XYChart chart = new XYChart(WIDTH, WIDTH);
    apply(chart.getStyler());
    chart.getStyler().setPlotContentSize(1).setYAxisLeftWidthHint(left);
    x.applyToX(chart.getStyler());
    y.applyToY(chart.getStyler());
    // An axis takes its kind from the data, of which there may be none. Where data are evenly
    // spaced XChart puts its ticks on them, so the third point is off any grid.
    List<Double> shares = List.of(0.0, 1.0, 1 / Math.E);
    chart
        .addSeries(
            CORNERS,
            shares.stream().map(share -> x.place(x.at(share))).toList(),
            shares.stream().map(share -> y.place(y.at(share))).toList())
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.NONE);
    return chart;
  }

  /** Paints a chart, and returns the area within its axes, which only a marker is told. */
  static Rectangle2D paint(Graphics2D graphics, XYChart chart, int width, int height) {
    Path2D corners = new Path2D.Double();
    Objects.requireNonNull(chart.getSeriesMap().get(CORNERS))
        .setMarker(
            new Marker() {
              @Override
              public void paint(Graphics2D unused, double x, double y, int size) {
                corners.append(new Line2D.Double(x, y, x, y), false);
              }
            });
    chart.paint(graphics, width, height);
    return corners.getBounds2D();
  }

  static void apply(AxesChartStyler style) {
    style
        .setLegendVisible(false)
        .setChartTitleVisible(false)
        .setChartPadding(6)
        .setChartBackgroundColor(Color.WHITE)
        .setChartFontColor(INK)
        .setPlotBorderColor(GRID)
        .setMarkerSize(4);
    style
        .setAxisTitlesVisible(false)
        .setAxisTickLabelsFont(FONT)
        .setAxisTickLabelsColor(INK)
        .setAxisTicksLineVisible(false)
        .setAxisTickMarksColor(GRID)
        .setPlotGridLinesColor(GRID)
        .setPlotGridLinesStroke(new BasicStroke(1))
        .setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right)
        .setPlotMargin(0)
        .setLocale(Locale.ROOT)
        .setXAxisTickMarkSpacingHint(100)
        .setYAxisTickMarkSpacingHint(30);
  }

  /** Room for an axis's labels. */
  static int left(Axis.Numbers y) {
    return 44 + 8 * Math.max(5, y.labelLength());
  }

  /** Returns where the text ends. */
  static int text(Graphics2D graphics, String text, int x, int baseline, boolean isBold) {
    graphics.setFont(isBold ? FONT.deriveFont(Font.BOLD, 13) : FONT);
    graphics.setColor(INK);
    graphics.drawString(shown(text), x, baseline);
    return x + graphics.getFontMetrics().stringWidth(shown(text));
  }

  static int width(String text) {
    return (int)
        FONT.getStringBounds(shown(text), new FontRenderContext(null, true, true)).getWidth();
  }

  /** Without the characters that XML cannot hold. */
  static String shown(String text) {
    String line = text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "..." : text;
    return line.replaceAll("[\\p{Cntrl}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
  }

  static String titled(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
