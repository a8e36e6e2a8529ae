package pdgs.level1.join;

import java.util.List;
import pdgs.flight.dynamics.Bridge;
import pdgs.flight.geometry.States;
import pdgs.flight.orbit.Ephemeris;
import pdgs.table.NumberColumn;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;

/** Writes {@code l1_orbit_bridge}, so that a reader needs no gravity field to follow an outage. */
final class BridgeTable {
  private BridgeTable() {}

  static TableWriter of(Window window, Ephemeris ephemeris) {
    TableWriter table = new TableWriter(Table.fixed("l1_orbit_bridge"));
    TimeColumns time = new TimeColumns(table, window.mission().utc());
    NumberColumn outage = table.number("outage_gps_ns");
    NumberColumn error = table.number("position_error");
    StateColumns state = new StateColumns(table);
    States one = new States(1);
    for (List<Bridge.Node> nodes : ephemeris.bridges(window.start(), window.end())) {
      for (Bridge.Node node : nodes) {
        if (window.holds(node.time())) {
          time.add(node.time());
          outage.add(nodes.get(0).time());
          error.addDouble(node.error());
          one.set(0, node.state());
          state.add(one, 1);
          table.endRow();
        }
      }
    }
    return table;
  }
}
