package pdgs.level1;

import pdgs.orbit.Fix;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;

/** The columns of a state that was had from the ephemeris, with its status and error. */
final class FixColumns {
  private final TextColumn status;
  private final NumberColumn error;
  private final StateColumns state;

  FixColumns(TableWriter table) {
    status = table.text("position_status");
    error = table.number("position_error");
    state = new StateColumns(table);
  }

  /** Adds a fix, and returns its latitude. */
  double add(Fix fix) {
    status.add(fix.status().label());
    error.addUnlessNaN(fix.error());
    return state.add(fix.state());
  }
}
