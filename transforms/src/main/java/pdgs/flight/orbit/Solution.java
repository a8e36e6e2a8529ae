package pdgs.flight.orbit;

import pdgs.flight.geometry.State;

/**
 * A valid navigation solution.
 *
 * @param mistimed its own time is too far from its packet's, which it has instead
 */
public record Solution(long time, int unit, State state, boolean mistimed) {

  double secondsTo(Solution other) {
    return (other.time - time) / 1e9;
  }
}
