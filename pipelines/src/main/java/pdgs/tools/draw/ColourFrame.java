package pdgs.tools.draw;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;

/**
 * The title, axes and scale around something that shows values as colours.
 *
 * @param colours null if there are no values, and so no scale
 */
record ColourFrame(
    String title,
    String subtitle,
    String quantity,
    Axis across,
    Axis.Numbers down,
    Raster.@Nullable ColourRange colours) {
  private static final int TOP = 2 * ChartStyle.LINE + 4;
  private static final int HEIGHT = ImageGrid.HEIGHT + 2 * ChartStyle.LINE;

  /** With its padding. XChart paints nothing in a plot under 30 pixels wide. */
  private static final int BAR_WIDTH = 42;

  private int bar() {
    return colours == null ? BAR_WIDTH : ChartStyle.left(values(colours)) + BAR_WIDTH;
  }

  private static Axis.Numbers values(Raster.ColourRange colours) {
    return Axis.Numbers.around("", colours.low(), colours.high(), 0);
  }

  /** Paints the axes, and returns the area within them. */
  private Rectangle2D axes(Graphics2D graphics) {
    return ChartStyle.paint(
        graphics,
        ChartStyle.chart(across, down, ChartStyle.left(down)),
        ChartStyle.WIDTH - bar(),
        HEIGHT);
  }

  /** {@code content} is given the area within the axes. */
  Drawing around(BiConsumer<Graphics2D, Rectangle2D> content) {
    int left = ChartStyle.left(down);
    return new Drawing(
        ChartStyle.WIDTH,
        TOP + HEIGHT + ChartStyle.LINE,
        graphics -> {
          graphics.translate(0, TOP);
          Rectangle2D area = axes(graphics);
          content.accept(graphics, area);
          graphics.translate(ChartStyle.WIDTH - bar(), 0);
          if (colours != null) {
            scale(graphics, colours, (int) area.getMaxY());
          }
          graphics.translate(bar() - ChartStyle.WIDTH, -TOP);
          ChartStyle.text(
              graphics,
              subtitle,
              ChartStyle.text(graphics, title, left, ChartStyle.LINE - 2, true)
                  + (title.isEmpty() ? 0 : 18),
              ChartStyle.LINE - 2,
              false);
          ChartStyle.text(
              graphics, down.title(), left - ChartStyle.width(down.title()), TOP - 2, false);
          ChartStyle.text(
              graphics,
              quantity,
              ChartStyle.WIDTH - ChartStyle.width(quantity) - 12,
              TOP - 2,
              false);
          ChartStyle.text(
              graphics,
              across.title(),
              (int) area.getCenterX() - ChartStyle.width(across.title()) / 2,
              TOP + HEIGHT + 13,
              false);
        });
  }

  private static void scale(Graphics2D graphics, Raster.ColourRange colours, int bottom) {
    Axis.Numbers values = values(colours);
    int left = ChartStyle.left(values);
    XYChart chart = ChartStyle.chart(Axis.Numbers.around("", 0, 1, 0), values, left);
    chart.getStyler().setXAxisTicksVisible(false);
    Rectangle area = ChartStyle.paint(graphics, chart, left + BAR_WIDTH, bottom + 6).getBounds();
    for (int y = 0; y < area.height; y += 2) {
      graphics.setColor(
          new Color(Raster.colour(colours.level(values.at(1 - (double) y / area.height)))));
      graphics.fill(new Rectangle(area.x, area.y + y, area.width, Math.min(3, area.height - y)));
    }
  }
}
