package pdgs.level1.join;

import pdgs.flight.geometry.States;
import pdgs.table.DoubleColumn;
import pdgs.table.TableWriter;

/** The columns of states that stay exact, since the ephemeris is made of them again. */
final class StateColumns {
  final GeodeticColumns geodetic;
  private final DoubleColumn[] position;
  private final DoubleColumn[] velocity;

  StateColumns(TableWriter table) {
    position = table.reals("x", "y", "z");
    velocity = table.reals("vx", "vy", "vz");
    geodetic = new GeodeticColumns(table);
  }

  void add(States states, int count) {
    for (int axis = 0; axis < 3; axis++) {
      position[axis].addAll(states.positions().parts()[axis], 0, count);
      velocity[axis].addAll(states.velocities().parts()[axis], 0, count);
    }
    geodetic.add(states.positions(), count);
  }
}
