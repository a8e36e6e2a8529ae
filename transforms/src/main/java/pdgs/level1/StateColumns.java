package pdgs.level1;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.geometry.Geodetic;
import pdgs.geometry.Quaternion;
import pdgs.geometry.State;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;

/** The columns of a state: Earth-fixed position and velocity, and WGS84 coordinates. */
final class StateColumns {
  private final NumberColumn[] columns;

  StateColumns(TableWriter table) {
    columns = table.numbers("x", "y", "z", "vx", "vy", "vz", "latitude", "longitude", "height");
  }

  /** Adds a state, and returns its latitude. */
  double add(@Nullable State state) {
    if (state == null) {
      addNulls(columns);
      return Double.NaN;
    }
    add(columns, 0, state.position());
    add(columns, 3, state.velocity());
    Geodetic point = Geodetic.of(state.position());
    columns[6].addDouble(point.latitude());
    columns[7].addDouble(point.longitude());
    columns[8].addDouble(point.height());
    return point.latitude();
  }

  static void addNulls(NumberColumn[] columns) {
    for (NumberColumn column : columns) {
      column.addNull();
    }
  }

  static void add(NumberColumn[] columns, int first, Vector3D vector) {
    columns[first].addDouble(vector.getX());
    columns[first + 1].addDouble(vector.getY());
    columns[first + 2].addDouble(vector.getZ());
  }

  static void add(NumberColumn[] columns, Quaternion q) {
    columns[0].addDouble(q.x());
    columns[1].addDouble(q.y());
    columns[2].addDouble(q.z());
    columns[3].addDouble(q.w());
  }
}
