package pdgs.flight.geometry;

/**
 * Many states, in arrays. Loops over them take positions and velocities apart: the compiler does
 * away with a short-lived vector, but not with a {@link State} that holds two.
 */
public record States(Vectors positions, Vectors velocities) {
  public States(int capacity) {
    this(new Vectors(capacity), new Vectors(capacity));
  }

  public State get(int i) {
    return new State(positions.get(i), velocities.get(i));
  }

  public void set(int i, State state) {
    positions.set(i, state.position());
    velocities.set(i, state.velocity());
  }

  public void clear(int i) {
    positions.clear(i);
    velocities.clear(i);
  }

  public boolean has(int i) {
    return positions.has(i);
  }
}
