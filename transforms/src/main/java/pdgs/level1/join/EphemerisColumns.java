package pdgs.level1.join;

import pdgs.base.Tally;
import pdgs.flight.clock.ComputerClock;
import pdgs.flight.orbit.EphemerisStates;
import pdgs.flight.orbit.PositionStatus;
import pdgs.table.DoubleColumn;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;

/** The columns of the states at the true times of some stamps, with their statuses and errors. */
final class EphemerisColumns {
  /** Those of the rows last added. */
  final EphemerisStates fixes = new EphemerisStates(Rows.MAX);

  final GeodeticColumns geodetic;
  final ClockColumns clock;
  private final Window window;
  private final TextColumn status;
  private final DoubleColumn error;
  private final RoundedColumns position;
  private final RoundedColumns velocity;
  private final long[] counts = new long[PositionStatus.values().length];

  EphemerisColumns(TableWriter table, Window window, ComputerClock stampedBy) {
    clock = new ClockColumns(table, stampedBy);
    this.window = window;
    status = table.text("position_status");
    error = table.real("position_error");
    position = new RoundedColumns(table, Grid.METRES, "x", "y", "z");
    velocity = new RoundedColumns(table, Grid.METRES_A_SECOND, "vx", "vy", "vz");
    geodetic = new GeodeticColumns(table);
  }

  void add(long[] stamps, boolean[] adrift, int count) {
    clock.add(stamps, adrift, count);
    window.fix(clock.trueTimes, count, fixes);
    for (int i = 0; i < count; i++) {
      if (clock.errors[i] != 0) {
        fixes.errors[i] =
            EphemerisStates.roundedUp(
                fixes.errors[i] + clock.errors[i] * fixes.states.velocities().get(i).getNorm());
      }
    }
    for (int from = 0, to = 0; from < count; from = to) {
      while (to < count && fixes.status(to) == fixes.status(from)) {
        to++;
      }
      status.add(fixes.status(from).label(), to - from);
      counts[fixes.status(from).ordinal()] += to - from;
    }
    error.addAllUnlessNaN(fixes.errors, count);
    position.add(count, fixes.states.positions().parts());
    velocity.add(count, fixes.states.velocities().parts());
    geodetic.add(fixes.states.positions(), count);
  }

  void count(Tally tally, int day) {
    for (PositionStatus each : PositionStatus.values()) {
      tally.add(Tally.Measure.POSITIONS, day, each.label(), counts[each.ordinal()]);
    }
  }
}
