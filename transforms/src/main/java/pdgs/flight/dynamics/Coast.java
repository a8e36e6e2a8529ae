package pdgs.flight.dynamics;

import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.State;

/** A state carried by {@link Gravity} alone. */
public final class Coast {
  /** The longest step, in seconds, with room for the jitter of solutions every ten. */
  private static final double STEP = 12;

  private Coast() {}

  private static int steps(double seconds) {
    return (int) Math.max(1, Math.ceil(Math.abs(seconds) / STEP));
  }

  /** The states at equal steps, from the given one to that some seconds later or earlier. */
  public static State[] path(State state, double seconds) {
    int steps = steps(seconds);
    State[] path = new State[steps + 1];
    path[0] = state;
    for (int i = 0; i < steps; i++) {
      path[i + 1] = Gravity.step(path[i], seconds / steps);
    }
    return path;
  }

  public static State to(State state, double seconds) {
    return path(state, seconds)[steps(seconds)];
  }
}
