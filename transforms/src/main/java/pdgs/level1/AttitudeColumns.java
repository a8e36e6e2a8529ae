package pdgs.level1;

import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import pdgs.geometry.OrbitFrame;
import pdgs.geometry.Quaternion;
import pdgs.geometry.State;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;

/** The columns of the body's attitude: its quaternion, and its angles from the orbit frame. */
final class AttitudeColumns {
  private final NumberColumn[] quaternion;
  private final NumberColumn[] angles;

  AttitudeColumns(TableWriter table) {
    quaternion = table.numbers("qx", "qy", "qz", "qw");
    angles = table.numbers("roll", "pitch", "yaw");
  }

  void add(@Nullable Quaternion body, @Nullable State inertial) {
    if (body == null) {
      StateColumns.addNulls(quaternion);
    } else {
      StateColumns.add(quaternion, body);
    }
    if (body == null || inertial == null) {
      StateColumns.addNulls(angles);
      return;
    }
    // About z, then the new y, then the new x.
    Quaternion q = OrbitFrame.of(inertial).inverse().times(body);
    double rollSine = 2 * (q.w() * q.x() + q.y() * q.z());
    double rollCosine = 1 - 2 * (q.x() * q.x() + q.y() * q.y());
    angles[0].addUnlessNaN(Math.toDegrees(FastMath.atan2(rollSine, rollCosine)));
    angles[1].addUnlessNaN(
        Math.toDegrees(
            FastMath.atan2(
                2 * (q.w() * q.y() - q.x() * q.z()),
                Math.sqrt(rollSine * rollSine + rollCosine * rollCosine))));
    angles[2].addUnlessNaN(
        Math.toDegrees(
            FastMath.atan2(
                2 * (q.w() * q.z() + q.x() * q.y()), 1 - 2 * (q.y() * q.y() + q.z() * q.z()))));
  }
}
