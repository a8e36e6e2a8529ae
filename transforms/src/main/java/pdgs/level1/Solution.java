package pdgs.level1;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.geometry.State;
import pdgs.storage.Slice;

/** A valid navigation solution. */
record Solution(long time, int unit, State state) {
  static final String CHANNEL = "orbit";

  private static final int LONGS = 8;

  long[] toRow() {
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

  /** All the slices' solutions, by time and then unit. */
  static List<Solution> read(List<Slice> slices) {
    long[] rows = Slice.read(slices, CHANNEL);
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
