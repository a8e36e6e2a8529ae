package pdgs.orbit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.geometry.State;

/** A valid navigation solution. */
public record Solution(long time, int unit, State state) {

  private static final int LONGS = 8;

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
    return row;
  }

  /** The solutions of some rows, by time and then unit. */
  public static List<Solution> read(long[] rows) {
    return IntStream.range(0, rows.length / LONGS)
        .map(i -> i * LONGS)
        .mapToObj(
            at ->
                new Solution(
                    rows[at],
                    (int) rows[at + 1],
                    new State(vector(rows, at + 2), vector(rows, at + 5))))
        .sorted(Comparator.comparingLong(Solution::time).thenComparingInt(Solution::unit))
        .toList();
  }

  private static Vector3D vector(long[] rows, int at) {
    return new Vector3D(
        Double.longBitsToDouble(rows[at]),
        Double.longBitsToDouble(rows[at + 1]),
        Double.longBitsToDouble(rows[at + 2]));
  }
}
