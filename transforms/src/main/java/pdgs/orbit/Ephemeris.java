package pdgs.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.geometry.Arc;
import pdgs.geometry.State;
import pdgs.mission.OrbitSource;

/**
 * The state at any time between sound solutions. It depends on the two around that time alone, so
 * no boundary shows.
 */
public final class Ephemeris {
  /** A state, which is null if it is missing. */
  public record Fix(PositionStatus status, @Nullable State state) {
    public static final Fix MISSING = new Fix(PositionStatus.MISSING, null);
  }

  /** An epoch's solution. */
  public record Epoch(Solution solution, boolean outlier) {}

  private final List<Epoch> epochs = new ArrayList<>();
  private final List<Solution> sound;
  private final long[] times;
  private final long interpolatedNs;
  private final long maxGapNs;
  private final long reach;

  // The last span asked for, since samples come in order.
  private int span = -1;
  private @Nullable Arc arc;

  /** Of several solutions for one epoch, the first that is sound is taken. */
  public Ephemeris(List<Solution> ordered, @Nullable OrbitSource source, long maxGapNs) {
    OrbitScreen screen = source == null ? null : new OrbitScreen(ordered, source);
    for (int i = 0; screen != null && i < ordered.size(); i++) {
      Epoch epoch = new Epoch(ordered.get(i), screen.isOutlier(i));
      Epoch last = epochs.isEmpty() ? null : epochs.get(epochs.size() - 1);
      if (last == null || last.solution.time() != epoch.solution.time()) {
        epochs.add(epoch);
      } else if (last.outlier && !epoch.outlier) {
        epochs.set(epochs.size() - 1, epoch);
      }
    }
    sound = epochs.stream().filter(epoch -> !epoch.outlier).map(Epoch::solution).toList();
    times = sound.stream().mapToLong(Solution::time).toArray();
    this.interpolatedNs = source == null ? 0 : source.periodNs() * 3 / 2;
    this.maxGapNs = maxGapNs;
    this.reach = source == null ? 0 : OrbitScreen.reach(source);
  }

  public List<Epoch> epochs() {
    return epochs;
  }

  public Fix at(long time) {
    if (arc == null || time <= times[span] || time >= times[span + 1]) {
      int found = Arrays.binarySearch(times, time);
      if (found >= 0) {
        return new Fix(PositionStatus.INTERPOLATED, sound.get(found).state());
      }
      int before = -found - 2;
      if (before < 0
          || before + 1 == times.length
          || times[before + 1] - times[before] > Math.max(interpolatedNs, maxGapNs)) {
        return Fix.MISSING;
      }
      span = before;
      arc = arc(span, span + 1);
    }
    long length = times[span + 1] - times[span];
    return new Fix(
        length <= interpolatedNs ? PositionStatus.INTERPOLATED : PositionStatus.BRIDGED,
        arc.at((double) (time - times[span]) / (double) length));
  }

  private Arc arc(int from, int to) {
    return new Arc(sound.get(from).state(), sound.get(to).state(), (times[to] - times[from]) / 1e9);
  }

  /**
   * A position's distance from where its nearest sound neighbours put it, or NaN if it has none.
   */
  public double residual(Solution solution) {
    long time = solution.time();
    int found = Arrays.binarySearch(times, time);
    int before = found >= 0 ? found - 1 : -found - 2;
    int after = found >= 0 ? found + 1 : -found - 1;
    boolean hasBefore = before >= 0 && time - times[before] <= reach;
    boolean hasAfter = after < times.length && times[after] - time <= reach;
    if (!hasBefore && !hasAfter) {
      return Double.NaN;
    }
    int only = hasBefore ? before : after;
    State expected =
        hasBefore && hasAfter
            ? arc(before, after)
                .at((double) (time - times[before]) / (double) (times[after] - times[before]))
            : OrbitScreen.carry(sound.get(only).state(), time - times[only]);
    return expected.position().distance(solution.state().position());
  }
}
