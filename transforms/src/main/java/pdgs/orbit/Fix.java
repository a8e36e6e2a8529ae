package pdgs.orbit;

import org.jspecify.annotations.Nullable;
import pdgs.geometry.State;

/**
 * A state, which is null if it is missing.
 *
 * @param error a bound in metres on the position's error that holds 19 times in 20, or NaN
 */
public record Fix(PositionStatus status, @Nullable State state, double error) {
  public static final Fix MISSING = new Fix(PositionStatus.MISSING, null, Double.NaN);

  /** The error is rounded up to five bits, which is all that it means and is cheap to store. */
  static Fix of(PositionStatus status, State state, double error) {
    long dropped = (1L << 48) - 1;
    return new Fix(
        status,
        state,
        Double.longBitsToDouble((Double.doubleToLongBits(error) + dropped) & ~dropped));
  }
}
