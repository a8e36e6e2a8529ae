package pdgs.level1;

import org.jspecify.annotations.Nullable;
import pdgs.geometry.EulerAngles;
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
    EulerAngles turn = EulerAngles.of(OrbitFrame.of(inertial).inverse().times(body));
    angles[0].addUnlessNaN(turn.roll());
    angles[1].addUnlessNaN(turn.pitch());
    angles[2].addUnlessNaN(turn.yaw());
  }
}
