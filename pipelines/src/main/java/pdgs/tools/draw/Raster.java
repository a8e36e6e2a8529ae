package pdgs.tools.draw;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A grid of values, with NaN where there is none. */
public final class Raster {
  /** The values that get the first and last colour. */
  public record ColourRange(double low, double high) {
    /**
     * From the 1st to the 99th percentile, so that hot and dead pixels do not use up the contrast.
     */
    static Optional<ColourRange> of(DoubleStream values) {
      double[] sorted = values.filter(Double::isFinite).sorted().toArray();
      if (sorted.length == 0) {
        return Optional.empty();
      }
      int last = sorted.length - 1;
      int cut = sorted[last / 100] < sorted[last - last / 100] ? last / 100 : 0;
      return Optional.of(new ColourRange(sorted[cut], sorted[last - cut]));
    }

    /** From 0 to 1. */
    double level(double value) {
      return high > low ? Math.max(0, Math.min(1, (value - low) / (high - low))) : 0.5;
    }
  }

  /** Steps along viridis, whose lightness rises evenly. */
  private static final int[] COLOURS = {
    0x440154, 0x46327e, 0x365c8d, 0x277f8e, 0x1fa187, 0x4ac16d, 0xa0da39, 0xfde725
  };

  private static final int SHADES = 255;
  private static final int NO_VALUE = 0xffffff;

  private final int width;
  private final int height;
  private final double[] values;

  Raster(int width, int height) {
    this.width = width;
    this.height = height;
    values = new double[width * height];
    Arrays.fill(values, Double.NaN);
  }

  void set(int x, int y, double value) {
    values[y * width + x] = value;
  }

  Optional<ColourRange> colours() {
    return ColourRange.of(Arrays.stream(values));
  }

  BufferedImage image(ColourRange colours) {
    int[] palette = new int[SHADES + 1];
    Arrays.setAll(
        palette, shade -> shade == SHADES ? NO_VALUE : colour((double) shade / (SHADES - 1)));
    BufferedImage image =
        new BufferedImage(
            width,
            height,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE));
    for (int i = 0; i < values.length; i++) {
      image
          .getRaster()
          .setSample(
              i % width,
              i / width,
              0,
              Double.isNaN(values[i])
                  ? SHADES
                  : (int) Math.round(colours.level(values[i]) * (SHADES - 1)));
    }
    return image;
  }

  /** Of a level from 0 to 1. */
  static int colour(double level) {
    double at = level * (COLOURS.length - 1);
    int below = Math.min((int) at, COLOURS.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (COLOURS[below] >> shift) & 0xff;
      int to = (COLOURS[below + 1] >> shift) & 0xff;
      rgb |= (int) Math.round(from + (to - from) * (at - below)) << shift;
    }
    return rgb;
  }
}
