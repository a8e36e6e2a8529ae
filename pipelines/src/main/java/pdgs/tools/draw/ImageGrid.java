package pdgs.tools.draw;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.knowm.xchart.XYChart;
import pdgs.base.Text;

/** A table's samples on a grid, with what its axes and colours mean. */
public final class ImageGrid {
  /** The largest grid that {@link #framed} shows whole. */
  public static final int WIDTH = 800;

  public static final int HEIGHT = 520;

  /** With its padding. XChart paints nothing in a plot under 30 pixels wide. */
  private static final int BAR_WIDTH = 42;

  private static final int BAR_STEPS = 256;

  private final String title;
  private final String extent;
  private final Raster raster;
  private final Axis across;
  private final Axis.Numbers down;
  private final Raster.ColourRange colours;

  ImageGrid(
      String title,
      String extent,
      Raster raster,
      Axis across,
      Axis.Numbers down,
      Raster.ColourRange colours) {
    this.title = title;
    this.extent = extent;
    this.raster = raster;
    this.across = across;
    this.down = down;
    this.colours = colours;
  }

  public String title() {
    return title;
  }

  /** How many lines and samples it has, and of when. */
  public String extent() {
    return extent;
  }

  public Raster.ColourRange colours() {
    return colours;
  }

  public ImageGrid stretched(Raster.ColourRange other) {
    return new ImageGrid(title, extent, raster, across, down, other);
  }

  /** A PNG of the grid alone, which needs no font. */
  public byte[] bare() {
    return Drawing.png(raster.image(colours));
  }

  /** With a title, axes, and a scale for the colours of a column. */
  public Drawing framed(String column, String unit) {
    String quantity = ChartStyle.titled(Text.shortened(column), unit);
    int top = 2 * ChartStyle.LINE + 4;
    int height = HEIGHT + 2 * ChartStyle.LINE;
    int left = ChartStyle.left(down);
    Axis.Numbers values = Axis.Numbers.around("", colours.low(), colours.high(), 0);
    int bar = ChartStyle.left(values) + BAR_WIDTH;
    return new Drawing(
        ChartStyle.WIDTH,
        top + height + ChartStyle.LINE,
        graphics -> {
          graphics.translate(0, top);
          Rectangle2D area =
              ChartStyle.paint(
                  graphics, ChartStyle.chart(across, down, left), ChartStyle.WIDTH - bar, height);
          fill(graphics, raster.image(colours), area);
          graphics.translate(ChartStyle.WIDTH - bar, 0);
          scale(graphics, values, (int) area.getMaxY());
          graphics.translate(bar - ChartStyle.WIDTH, -top);
          ChartStyle.text(
              graphics,
              extent,
              ChartStyle.text(graphics, title, left, ChartStyle.LINE - 2, true) + 18,
              ChartStyle.LINE - 2,
              false);
          ChartStyle.text(
              graphics, down.title(), left - ChartStyle.width(down.title()), top - 2, false);
          ChartStyle.text(
              graphics,
              quantity,
              ChartStyle.WIDTH - ChartStyle.width(quantity) - 12,
              top - 2,
              false);
          ChartStyle.text(
              graphics,
              across.title(),
              (int) area.getCenterX() - ChartStyle.width(across.title()) / 2,
              top + height + 13,
              false);
        });
  }

  private void scale(Graphics2D graphics, Axis.Numbers values, int bottom) {
    Axis.Numbers unit = Axis.Numbers.around("", 0, 1, 0);
    int left = ChartStyle.left(values);
    XYChart chart = ChartStyle.chart(unit, values, left);
    chart.getStyler().setXAxisTicksVisible(false);
    Raster ramp = new Raster(1, BAR_STEPS);
    for (int i = 0; i < BAR_STEPS; i++) {
      ramp.set(0, i, values.to() - (values.to() - values.from()) * i / (BAR_STEPS - 1));
    }
    fill(
        graphics,
        ramp.image(colours),
        ChartStyle.paint(graphics, chart, left + BAR_WIDTH, bottom + 6));
  }

  private static void fill(Graphics2D graphics, BufferedImage image, Rectangle2D area) {
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
    graphics.drawImage(
        image,
        (int) Math.round(area.getX()),
        (int) Math.round(area.getY()),
        (int) Math.round(area.getWidth()),
        (int) Math.round(area.getHeight()),
        null);
  }
}
