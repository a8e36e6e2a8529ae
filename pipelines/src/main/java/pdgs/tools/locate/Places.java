package pdgs.tools.locate;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.EulerAngles;
import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.State;
import pdgs.flight.orbit.EphemerisStates;
import pdgs.flight.orbit.PositionStatus;
import pdgs.level1.join.Grid;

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
          "yaw",
          "attitude_error");

  private static final int NUMBERS = COLUMNS.size() - 1;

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

  /** Takes the {@code i}th of some fixes, rounded as level 1 is. */
  void set(int place, EphemerisStates fixes, int i, @Nullable Pointing pointing) {
    statuses[place] = fixes.status(i);
    State state = fixes.states.get(i);
    Geodetic point = Geodetic.of(state.position());
    int at = place * NUMBERS;
    numbers[at++] = fixes.errors[i];
    at = put(at, Grid.METRES, state.position().toArray());
    at = put(at, Grid.METRES_A_SECOND, state.velocity().toArray());
    at = put(at, Grid.DEGREES, point.latitude(), point.longitude());
    at = put(at, Grid.METRES, point.height());
    if (pointing != null) {
      numbers[(place + 1) * NUMBERS - 1] = pointing.error();
      Quaternion q = pointing.body();
      at = put(at, Grid.QUATERNION, q.x(), q.y(), q.z(), q.w());
      EulerAngles angles = pointing.angles();
      if (fixes.states.has(i) && angles != null) {
        put(at, Grid.DEGREES, angles.roll(), angles.pitch(), angles.yaw());
      }
    }
  }

  /** Returns where the next number goes. */
  private int put(int at, Grid grid, double... values) {
    for (int i = 0; i < values.length; i++) {
      numbers[at + i] = grid.round(values[i]);
    }
    return at + values.length;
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
