package pdgs.tools.draw;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;

/** A table's samples on a grid, with what its axes and colours mean. */
public final class ImageGrid {
  /** The largest grid that {@link #framed} shows whole. */
  public static final int WIDTH = 800;

  public static final int HEIGHT = 520;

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
  public Drawing framed(String column, String unit, @Nullable LatitudeMarks latitudes) {
    String quantity = ChartStyle.titled(Text.shortened(column), unit);
    List<LatitudeMarks.Mark> marks = latitudes == null ? List.of() : latitudes.along(across);
    return new ColourFrame(title, extent, quantity, across, down, colours)
        .around(
            (graphics, area) -> {
              fill(graphics, raster.image(colours), area);
              marks.forEach(
                  mark ->
                      mark.paint(
                          graphics, area, ChartStyle.WIDTH - ChartStyle.width(quantity) - 20));
            });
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
