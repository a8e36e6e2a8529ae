package pdgs.flight.orbit;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.base.IndexSort;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.State;

/**
 * A valid solution as it was sent.
 *
 * @param time the solution's own
 * @param stamp the packet's time, or none
 * @param inStep whether the receiver says that its clock is in step with the computer's
 */
public record NavigationPacket(long time, int unit, State state, long stamp, boolean inStep) {
  private static final int LONGS = 10;

  public long[] toRow() {
    long[] row = new long[LONGS];
    row[0] = time;
    row[1] = unit;
    for (int i = 0; i < 3; i++) {
      row[2 + i] = Double.doubleToRawLongBits(Axes.get(state.position(), i));
      row[5 + i] = Double.doubleToRawLongBits(Axes.get(state.velocity(), i));
    }
    row[8] = stamp;
    row[9] = inStep ? 1 : 0;
    return row;
  }

  /** In order of time, unit, state and stamp. */
  public static List<NavigationPacket> read(long[] rows) {
    return Arrays.stream(
            IndexSort.order(
                rows.length / LONGS,
                (a, b) ->
                    Arrays.compare(
                        rows, a * LONGS, (a + 1) * LONGS, rows, b * LONGS, (b + 1) * LONGS)))
        .map(row -> row * LONGS)
        .mapToObj(
            at ->
                new NavigationPacket(
                    rows[at],
                    (int) rows[at + 1],
                    new State(vector(rows, at + 2), vector(rows, at + 5)),
                    rows[at + 8],
                    rows[at + 9] == 1))
        .toList();
  }

  private static Vector3D vector(long[] rows, int at) {
    return Axes.of(axis -> Double.longBitsToDouble(rows[at + axis]));
  }
}
