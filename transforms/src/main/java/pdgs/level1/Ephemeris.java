package pdgs.level1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.geometry.Arc;
import pdgs.geometry.State;

/**
 * The state at any time between solutions. It depends on the two around that time alone, so no
 * boundary shows.
 */
final class Ephemeris {
  /** A state, which is null if it is missing. */
  record Fix(PositionStatus status, @Nullable State state) {
    static final Fix MISSING = new Fix(PositionStatus.MISSING, null);
  }

  private final List<Solution> solutions = new ArrayList<>();
  private final long[] times;
  private final long interpolatedNs;
  private final long maxGapNs;

  // The last span asked for, since samples come in order.
  private int span = -1;
  private @Nullable Arc arc;

  /** Of several solutions for one epoch, the first is taken. */
  Ephemeris(List<Solution> ordered, long periodNs, long maxGapNs) {
    for (Solution solution : ordered) {
      if (solutions.isEmpty() || solutions.get(solutions.size() - 1).time() != solution.time()) {
        solutions.add(solution);
      }
    }
    times = solutions.stream().mapToLong(Solution::time).toArray();
    this.interpolatedNs = periodNs * 3 / 2;
    this.maxGapNs = maxGapNs;
  }

  List<Solution> solutions() {
    return solutions;
  }

  Fix at(long time) {
    if (arc == null || time <= times[span] || time >= times[span + 1]) {
      int found = Arrays.binarySearch(times, time);
      if (found >= 0) {
        return new Fix(PositionStatus.INTERPOLATED, solutions.get(found).state());
      }
      int before = -found - 2;
      if (before < 0
          || before + 1 == times.length
          || times[before + 1] - times[before] > Math.max(interpolatedNs, maxGapNs)) {
        return Fix.MISSING;
      }
      span = before;
      arc =
          new Arc(
              solutions.get(span).state(),
              solutions.get(span + 1).state(),
              (times[span + 1] - times[span]) / 1e9);
    }
    long length = times[span + 1] - times[span];
    return new Fix(
        length <= interpolatedNs ? PositionStatus.INTERPOLATED : PositionStatus.BRIDGED,
        arc.at((double) (time - times[span]) / (double) length));
  }
}
