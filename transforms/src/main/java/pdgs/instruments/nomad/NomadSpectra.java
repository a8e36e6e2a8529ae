package pdgs.instruments.nomad;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.util.FastMath;

/** What NOMAD's detectors see: sunlight with absorption lines. It is plausible, not physical. */
record NomadSpectra(SplittableRandom random) {
  private static final int BIAS = 200;
  private static final int NOISE = 24;
  private static final int ABSORPTION_LINES = 9;

  /**
   * Lines of pixels, brightest in the middle of the slit.
   *
   * @param peak the continuum's counts; zero for a dark frame
   * @param depth the optical depth of the strongest absorption line
   */
  long[] image(int lines, int columns, int peak, double depth) {
    double[] spectrum = new double[columns];
    Arrays.setAll(spectrum, i -> peak * transmitted((i + 0.5) / columns, depth));
    long[] pixels = new long[lines * columns];
    for (int line = 0; line < lines; line++) {
      double slit = bell((line + 0.5) / lines - 0.5, 0.45);
      for (int i = 0; i < columns; i++) {
        pixels[line * columns + i] = BIAS + Math.round(slit * spectrum[i]) + random.nextInt(NOISE);
      }
    }
    return pixels;
  }

  /** A band's lines, which spread out and weaken, under the grating's blaze. */
  private static double transmitted(double x, double depth) {
    double absorbed = 0;
    for (int line = 0; line < ABSORPTION_LINES; line++) {
      absorbed += bell(x - 0.15 - 0.06 * line - 0.004 * line * line, 0.007) / (1 + 0.3 * line);
    }
    return bell(x - 0.5, 0.5) * FastMath.exp(-depth * absorbed);
  }

  private static double bell(double offset, double width) {
    return FastMath.exp(-offset * offset / (width * width));
  }
}
