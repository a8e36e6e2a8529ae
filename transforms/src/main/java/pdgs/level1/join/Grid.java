package pdgs.level1.join;

/**
 * The binary grids to which computed values are rounded. Each is far finer than the values'
 * accuracy, and the bits that it clears would be noise that does not compress.
 */
public enum Grid {
  METRES(-13),
  METRES_A_SECOND(-17),
  DEGREES(-30),
  ARCSECONDS(-10),
  /** Of footprints, which are many: under a millimetre. */
  GROUND_DEGREES(-27),
  GROUND_METRES(-10),
  /** Of the Sun and the view: a fifth of an arcsecond. */
  SKY_DEGREES(-14),
  HOURS(-18),
  /** Fine enough to keep a tracker's own answer to 1e-11. */
  QUATERNION(-37);

  private final double step;
  private final double steps;

  Grid(int exponent) {
    step = Math.scalb(1.0, exponent);
    steps = 1 / step;
  }

  /** Adding zero turns a negative zero into the usual one. */
  public double round(double value) {
    return Math.rint(value * steps) * step + 0.0;
  }

  /** Rounds the first {@code count} values in place. */
  void round(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = round(values[i]);
    }
  }
}
