package pdgs.locate;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.geometry.EulerAngles;
import pdgs.geometry.Geodetic;
import pdgs.geometry.Quaternion;
import pdgs.geometry.State;
import pdgs.orbit.Fix;
import pdgs.orbit.PositionStatus;

/** Where the spacecraft was at some times, and how it pointed. A million objects would be slow. */
final class Places {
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

  private static final int NUMBERS = COLUMNS.size() - 1;
  private static final int QUATERNION = COLUMNS.indexOf("qx") - 1;
  private static final int ANGLES = COLUMNS.indexOf("roll") - 1;

  private final PositionStatus[] statuses;

  /** Row by row, with NaN for null. */
  private final double[] numbers;

  /** All are missing until they are set. */
  Places(int count) {
    statuses = new PositionStatus[count];
    numbers = new double[count * NUMBERS];
    Arrays.fill(statuses, PositionStatus.MISSING);
    Arrays.fill(numbers, Double.NaN);
  }

  void set(int place, Fix fix, @Nullable Pointing pointing) {
    statuses[place] = fix.status();
    State state = fix.state();
    if (state != null) {
      Vector3D p = state.position();
      Vector3D v = state.velocity();
      Geodetic point = Geodetic.of(p);
      put(
          place,
          0,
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
    if (pointing != null) {
      Quaternion q = pointing.body();
      put(place, QUATERNION, q.x(), q.y(), q.z(), q.w());
      EulerAngles angles = pointing.angles();
      if (state != null && angles != null) {
        put(place, ANGLES, angles.roll(), angles.pitch(), angles.yaw());
      }
    }
  }

  private void put(int place, int first, double... values) {
    System.arraycopy(values, 0, numbers, place * NUMBERS + first, values.length);
  }

  long missing() {
    return Arrays.stream(statuses).filter(PositionStatus.MISSING::equals).count();
  }

  /** Fills the cells of {@link #COLUMNS}, from {@code first} on. */
  void fill(int place, @Nullable Object[] row, int first) {
    row[first] = statuses[place].label();
    for (int i = 0; i < NUMBERS; i++) {
      double value = numbers[place * NUMBERS + i];
      row[first + 1 + i] = Double.isNaN(value) ? null : value;
    }
  }
}
