package pdgs.locate;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.geometry.EulerAngles;
import pdgs.geometry.Geodetic;
import pdgs.geometry.Quaternion;
import pdgs.geometry.State;
import pdgs.orbit.Fix;

/** Where the spacecraft was at some time, and how it pointed. */
record Place(Fix fix, Pointing pointing) {
  static final Place UNKNOWN = new Place(Fix.MISSING, Pointing.UNKNOWN);

  static final List<String> COLUMNS =
      List.of(
          "position_status",
          "position_error",
          "x",
          "y",
          "z",
          "vx",
          "vy",
          "vz",
          "latitude",
          "longitude",
          "height",
          "qx",
          "qy",
          "qz",
          "qw",
          "roll",
          "pitch",
          "yaw");

  /** The body's attitude, and its angles from the orbit frame. */
  record Pointing(@Nullable Quaternion body, @Nullable EulerAngles angles) {
    static final Pointing UNKNOWN = new Pointing(null, null);
  }

  /** Fills the cells of {@link #COLUMNS}, which must be null, from {@code first} on. */
  void fill(@Nullable Object[] row, int first) {
    row[first] = fix.status().label();
    State state = fix.state();
    if (state != null) {
      Vector3D p = state.position();
      Vector3D v = state.velocity();
      Geodetic point = Geodetic.of(p);
      put(
          row,
          first + 1,
          fix.error(),
          p.getX(),
          p.getY(),
          p.getZ(),
          v.getX(),
          v.getY(),
          v.getZ(),
          point.latitude(),
          point.longitude(),
          point.height());
    }
    Quaternion q = pointing.body;
    if (q != null) {
      put(row, first + 11, q.x(), q.y(), q.z(), q.w());
    }
    EulerAngles angles = pointing.angles;
    if (state != null && angles != null) {
      put(row, first + 15, angles.roll(), angles.pitch(), angles.yaw());
    }
  }

  private static void put(@Nullable Object[] row, int first, double... values) {
    for (int i = 0; i < values.length; i++) {
      row[first + i] = values[i];
    }
  }
}
