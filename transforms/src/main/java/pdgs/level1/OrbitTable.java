package pdgs.level1;

import pdgs.base.Tally;
import pdgs.geometry.State;
import pdgs.orbit.Ephemeris;
import pdgs.orbit.Fix;
import pdgs.orbit.Solution;
import pdgs.table.NumberColumn;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;

/** Writes {@code l1_orbit}. */
final class OrbitTable {
  private OrbitTable() {}

  static TableWriter of(Window window, Ephemeris ephemeris, int day, Tally tally) {
    TableWriter table = new TableWriter(Table.fixed("l1_orbit"));
    TimeColumns time = new TimeColumns(table, window.mission().utc());
    NumberColumn[] inertial =
        table.numbers("x_gcrf", "y_gcrf", "z_gcrf", "vx_gcrf", "vy_gcrf", "vz_gcrf");
    NumberColumn unit = table.number("unit");
    NumberColumn residual = table.number("residual");
    NumberColumn error = table.number("position_error");
    OutlierColumns outliers = new OutlierColumns(table);
    StateColumns state = new StateColumns(table);
    OrbitColumns orbit = new OrbitColumns(table, window.reports(), window.mission().orbit());
    for (Ephemeris.Epoch epoch : ephemeris.epochs()) {
      Solution solution = epoch.solution();
      if (!window.holds(solution.time())) {
        continue;
      }
      time.add(solution.time());
      unit.add(solution.unit());
      double latitude = state.add(solution.state());
      State gcrf = window.earth().toGcrf(solution.time(), solution.state());
      StateColumns.add(inertial, 0, gcrf.position());
      StateColumns.add(inertial, 3, gcrf.velocity());
      Fix fix = epoch.outlier() == null ? ephemeris.at(solution.time()) : Fix.MISSING;
      orbit.add(solution.time(), fix.state(), latitude);
      error.addUnlessNaN(fix.error());
      residual.addUnlessNaN(ephemeris.residual(solution));
      outliers.add(epoch.outlier());
      table.endRow();
    }
    outliers.count(tally, Tally.Measure.ORBIT_OUTLIERS, day);
    return table;
  }
}
