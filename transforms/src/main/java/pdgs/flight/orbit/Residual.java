package pdgs.flight.orbit;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.dynamics.Coast;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.State;

/**
 * How a solution differs from an earlier one that gravity has carried to its time.
 *
 * @param position what the change of velocity does not account for, had that come steadily
 * @param velocity the change of velocity
 */
record Residual(Vector3D position, Vector3D velocity, double seconds) {
  static Residual of(Solution earlier, Solution later) {
    double seconds = earlier.secondsTo(later);
    State carried = Coast.to(earlier.state(), seconds);
    Vector3D velocity = later.state().velocity().subtract(carried.velocity());
    return new Residual(
        Gravity.plus(later.state().position().subtract(carried.position()), -seconds / 2, velocity),
        velocity,
        seconds);
  }

  /** The same, had the change of velocity come at whatever moment fits best. */
  Vector3D unexplained() {
    double early = position.dotProduct(velocity) / Math.max(velocity.getNormSq(), 1e-12);
    return Gravity.plus(position, -Math.max(-seconds / 2, Math.min(seconds / 2, early)), velocity);
  }
}
