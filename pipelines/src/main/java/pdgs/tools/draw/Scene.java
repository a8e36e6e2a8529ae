package pdgs.tools.draw;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.knowm.xchart.XYChart;
import pdgs.base.Text;

/** A table's samples on a grid, with what its axes and colours mean. */
public final class Scene {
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
  private final Raster.Stretch stretch;

  Scene(
      String title,
      String extent,
      Raster raster,
      Axis across,
      Axis.Numbers down,
      Raster.Stretch stretch) {
    this.title = title;
    this.extent = extent;
    this.raster = raster;
    this.across = across;
    this.down = down;
    this.stretch = stretch;
  }

  public String title() {
    return title;
  }

  /** How many lines and samples it has, and of when. */
  public String extent() {
    return extent;
  }

  public Raster.Stretch stretch() {
    return stretch;
  }

  public Scene stretched(Raster.Stretch other) {
    return new Scene(title, extent, raster, across, down, other);
  }

  /** A PNG of the grid alone, which needs no font. */
  public byte[] bare() {
    return Drawing.png(raster.image(stretch));
  }

  /** With a title, axes, and a scale for the colours of a column. */
  public Drawing framed(String column, String unit) {
    String quantity = Look.titled(Text.shortened(column), unit);
    int top = 2 * Look.LINE + 4;
    int height = HEIGHT + 2 * Look.LINE;
    int left = Look.left(down);
    Axis.Numbers values = Axis.Numbers.around("", stretch.low(), stretch.high(), 0);
    int bar = Look.left(values) + BAR_WIDTH;
    return new Drawing(
        Look.WIDTH,
        top + height + Look.LINE,
        graphics -> {
          graphics.translate(0, top);
          Rectangle2D area =
              Look.paint(graphics, Look.chart(across, down, left), Look.WIDTH - bar, height);
          fill(graphics, raster.image(stretch), area);
          graphics.translate(Look.WIDTH - bar, 0);
          scale(graphics, values, (int) area.getMaxY());
          graphics.translate(bar - Look.WIDTH, -top);
          Look.text(
              graphics,
              extent,
              Look.text(graphics, title, left, Look.LINE - 2, true) + 18,
              Look.LINE - 2,
              false);
          Look.text(graphics, down.title(), left - Look.width(down.title()), top - 2, false);
          Look.text(graphics, quantity, Look.WIDTH - Look.width(quantity) - 12, top - 2, false);
          Look.text(
              graphics,
              across.title(),
              (int) area.getCenterX() - Look.width(across.title()) / 2,
              top + height + 13,
              false);
        });
  }

  private void scale(Graphics2D graphics, Axis.Numbers values, int bottom) {
    Axis.Numbers unit = Axis.Numbers.around("", 0, 1, 0);
    int left = Look.left(values);
    XYChart chart = Look.chart(unit, values, left);
    chart.getStyler().setXAxisTicksVisible(false);
    Raster ramp = new Raster(1, BAR_STEPS);
    for (int i = 0; i < BAR_STEPS; i++) {
      ramp.set(0, i, values.to() - (values.to() - values.from()) * i / (BAR_STEPS - 1));
    }
    fill(graphics, ramp.image(stretch), Look.paint(graphics, chart, left + BAR_WIDTH, bottom + 6));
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
