package pdgs.orbit;

import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import pdgs.geometry.Gravity;
import pdgs.geometry.State;
import pdgs.mission.OrbitSource;
import pdgs.time.GpsTime;

/**
 * Finds solutions that are flagged valid but jump off the orbit.
 *
 * <p>Two solutions agree if one, carried by gravity to the other's time, comes near it. A solution
 * is an outlier if more of its neighbours disagree with it than agree. Only a neighbour that agrees
 * with the solution beside it may vote against, so noise that no orbit fits condemns nothing. A
 * jump that lasts longer than the reach looks like a manoeuvre, and is kept.
 */
public final class OrbitScreen {
  /**
   * How fast the allowance grows with the time between two solutions, for noisy velocities and for
   * thrust.
   */
  private static final double METRES_PER_SECOND = 0.5;

  private static final double METRES_PER_SECOND_SQUARED = 0.02;

  /** A velocity may be off by what would use up the allowance in this time. */
  private static final double VELOCITY_SECONDS = 30;

  private static final long MAX_STEP = 5 * GpsTime.SECOND;

  private final List<Solution> solutions;
  private final double allowance;
  private final long reach;

  /** Whether each solution agrees with the next. */
  private final BitSet linked = new BitSet();

  private final NavigableSet<Long> breaks = new TreeSet<>();

  OrbitScreen(List<Solution> ordered, OrbitSource source) {
    solutions = ordered;
    allowance = source.maxResidual();
    reach = reach(source);
    for (int i = 0; i + 1 < ordered.size(); i++) {
      Solution from = ordered.get(i);
      Solution to = ordered.get(i + 1);
      if (to.time() - from.time() <= reach) {
        linked.set(
            i, agree(carry(from.state(), to.time() - from.time()), to, to.time() - from.time()));
        if (!linked.get(i)) {
          breaks.addAll(List.of(from.time(), to.time()));
        }
      }
    }
  }

  /** How far to either side a solution's neighbours lie. */
  public static long reach(OrbitSource source) {
    return Math.max(60 * GpsTime.SECOND, 5 * source.periodNs());
  }

  static State carry(State state, long nanos) {
    long steps = Math.max(1, (Math.abs(nanos) + MAX_STEP - 1) / MAX_STEP);
    for (long step = 0; step < steps; step++) {
      state = Gravity.step(state, nanos / 1e9 / (double) steps);
    }
    return state;
  }

  private boolean agree(State carried, Solution other, long nanos) {
    double seconds = Math.abs(nanos) / 1e9;
    return carried.position().distance(other.state().position())
            <= allowance + METRES_PER_SECOND * seconds
        && carried.velocity().distance(other.state().velocity())
            <= allowance / VELOCITY_SECONDS + METRES_PER_SECOND_SQUARED * seconds;
  }

  boolean isOutlier(int index) {
    long time = solutions.get(index).time();
    Long nextBreak = breaks.ceiling(time - reach);
    return nextBreak != null
        && nextBreak <= time + reach
        && 1 + votes(index, -1) + votes(index, 1) < 0;
  }

  /** Neighbours on one side that are for a solution, less those against. */
  private int votes(int index, int direction) {
    Solution judged = solutions.get(index);
    State carried = judged.state();
    int votes = 0;
    for (int i = index + direction;
        i >= 0
            && i < solutions.size()
            && Math.abs(solutions.get(i).time() - judged.time()) <= reach;
        i += direction) {
      carried = carry(carried, solutions.get(i).time() - solutions.get(i - direction).time());
      boolean steady = linked.get(i) || (i > 0 && linked.get(i - 1));
      votes +=
          agree(carried, solutions.get(i), solutions.get(i).time() - judged.time())
              ? 1
              : steady ? -1 : 0;
    }
    return votes;
  }
}
