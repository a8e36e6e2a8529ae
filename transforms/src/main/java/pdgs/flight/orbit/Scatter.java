package pdgs.flight.orbit;

import java.util.function.IntFunction;

/** How far solutions are off, as far as the steps between them show. A steady error does not. */
final class Scatter {
  /**
   * A step's misfit holds the noise of two solutions, and 19 errors in 20 are under twice their
   * root mean square, however that is shared among the axes.
   */
  private static final double BOUND = 1.5;

  /** The rounding of a receiver that reports millimetres. */
  private static final double LEAST = 0.001;

  private final double[] bounds;

  /** {@code steps} gives the step after a solution. */
  Scatter(long[] times, long reach, IntFunction<Residual> steps) {
    // The sums of the short steps before each solution: their number, and their squared misfits in
    // mm². Integers, so that a difference does not depend on where the sums start.
    int[] counts = new int[times.length];
    long[] squares = new long[times.length];
    for (int i = 1; i < times.length; i++) {
      boolean isShort = times[i] - times[i - 1] <= reach / 3;
      counts[i] = counts[i - 1] + (isShort ? 1 : 0);
      squares[i] =
          squares[i - 1]
              + (isShort
                  ? (long) Math.min(1e14, 1e6 * steps.apply(i - 1).position().getNormSq())
                  : 0);
    }
    bounds = new double[times.length];
    for (int i = 0, first = 0, last = 0; i < times.length; i++) {
      while (times[first] < times[i] - reach) {
        first++;
      }
      while (last + 1 < times.length && times[last + 1] <= times[i] + reach) {
        last++;
      }
      bounds[i] =
          LEAST
              + BOUND
                  * Math.sqrt(
                      (squares[last] - squares[first]) / 1e6 / (counts[last] - counts[first]));
    }
  }

  /** A bound in metres for one solution, from the steps within reach; NaN if there are none. */
  double at(int solution) {
    return bounds[solution];
  }
}
