package pdgs.flight.orbit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.base.IndexSort;
import pdgs.flight.geometry.State;

/**
 * A valid navigation solution.
 *
 * @param mistimed its own time is too far from its packet's, which it has instead
 */
public record Solution(long time, int unit, State state, boolean mistimed) {
  private static final int LONGS = 9;

  public long[] toRow() {
    long[] row = new long[LONGS];
    row[0] = time;
    row[1] = unit;
    double[] position = state.position().toArray();
    double[] velocity = state.velocity().toArray();
    for (int i = 0; i < 3; i++) {
      row[2 + i] = Double.doubleToRawLongBits(position[i]);
      row[5 + i] = Double.doubleToRawLongBits(velocity[i]);
    }
    row[8] = mistimed ? 1 : 0;
    return row;
  }

  /** The distinct solutions of some rows, by time and then unit. */
  public static List<Solution> read(long[] rows) {
    IntBinaryOperator order =
        (a, b) ->
            Arrays.compare(rows, a * LONGS, (a + 1) * LONGS, rows, b * LONGS, (b + 1) * LONGS);
    int[] sorted = IndexSort.order(rows.length / LONGS, order);
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || order.applyAsInt(sorted[i - 1], sorted[i]) != 0)
        .map(i -> sorted[i] * LONGS)
        .mapToObj(
            at ->
                new Solution(
                    rows[at],
                    (int) rows[at + 1],
                    new State(vector(rows, at + 2), vector(rows, at + 5)),
                    rows[at + 8] == 1))
        .toList();
  }

  private static Vector3D vector(long[] rows, int at) {
    return new Vector3D(
        Double.longBitsToDouble(rows[at]),
        Double.longBitsToDouble(rows[at + 1]),
        Double.longBitsToDouble(rows[at + 2]));
  }

  double secondsTo(Solution other) {
    return (other.time - time) / 1e9;
  }
}
