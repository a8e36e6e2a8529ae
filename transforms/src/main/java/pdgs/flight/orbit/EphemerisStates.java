package pdgs.flight.orbit;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.States;

/** What an ephemeris gives for some times, in arrays. */
public final class EphemerisStates {
  private static final PositionStatus[] STATUSES = PositionStatus.values();

  public final States states;

  /** Bounds in metres on the positions' errors that hold 19 times in 20, or NaN. */
  public final double[] errors;

  private final byte[] statuses;

  public EphemerisStates(int capacity) {
    states = new States(capacity);
    errors = new double[capacity];
    statuses = new byte[capacity];
  }

  public PositionStatus status(int i) {
    return STATUSES[statuses[i]];
  }

  void set(int i, PositionStatus status, Vector3D position, Vector3D velocity, double error) {

    statuses[i] = (byte) status.ordinal();
    states.positions().set(i, position);
    states.velocities().set(i, velocity);
    errors[i] = roundedUp(error);
  }

  /** To five bits, which is all that a bound means and is cheap to store. */
  public static double roundedUp(double bound) {
    long dropped = (1L << 48) - 1;
    return Double.isNaN(bound)
        ? bound
        : Double.longBitsToDouble((Double.doubleToRawLongBits(bound) + dropped) & ~dropped);
  }

  public void clear(int i) {
    statuses[i] = (byte) PositionStatus.MISSING.ordinal();
    states.clear(i);
    errors[i] = Double.NaN;
  }
}
