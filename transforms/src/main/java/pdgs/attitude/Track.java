package pdgs.attitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.geometry.Quaternion;
import pdgs.mission.StarTracker;
import pdgs.time.GpsTime;

/**
 * One tracker's attitude through a window, without its outliers.
 *
 * <p>A sample that is off the line between its neighbours casts doubt on those around it. Each of
 * them is then held against the median of its neighbours, carried to its time at their median rate
 * (a Hampel filter).
 */
public final class Track {
  /** How far beyond a window a sample can matter to it. */
  public static final long MARGIN = 30 * GpsTime.SECOND;

  /** A second, and room for the jitter of stamps at 1 Hz. */
  private static final long MAX_SPAN = 1_050_000_000;

  private static final int NEIGHBOURS = 5;
  private static final long NEIGHBOUR_REACH = 6 * GpsTime.SECOND;
  private static final long JUMP_REACH = 10 * GpsTime.SECOND;

  /**
   * An outlier is this many times the tracker's noise, and its neighbours' own scatter, away from
   * them.
   */
  private static final double SIGMAS = 8;

  private final StarTracker tracker;
  private final Vector3D noise;
  private final NavigableSet<Long> jumps = new TreeSet<>();
  private long[] times;
  private Quaternion[] samples;

  /** The turn from each sample to the next. */
  private Vector3D[] steps = new Vector3D[0];

  private int span;

  Track(AttitudeSamples all, int unit, StarTracker tracker) {
    this.tracker = tracker;
    noise =
        new Vector3D(
            Math.toRadians(1.0 / 3600),
            new Vector3D(tracker.noise().get(0), tracker.noise().get(1), tracker.noise().get(2)));
    int[] own =
        IntStream.range(0, all.size())
            .filter(
                i ->
                    all.unit(i) == unit
                        && (i == 0 || all.time(i - 1) != all.time(i) || all.unit(i - 1) != unit))
            .toArray();
    times = Arrays.stream(own).mapToLong(all::time).toArray();
    samples = Arrays.stream(own).mapToObj(all::quaternion).toArray(Quaternion[]::new);
    BitSet doubted = new BitSet();
    kinks().forEach(i -> doubted.set(Math.max(0, i - NEIGHBOURS), i + NEIGHBOURS + 1));
    if (!doubted.isEmpty()) {
      int[] kept =
          IntStream.range(0, times.length).filter(i -> !doubted.get(i) || !isOutlier(i)).toArray();
      long[] oldTimes = times;
      Quaternion[] oldSamples = samples;
      times = Arrays.stream(kept).mapToLong(i -> oldTimes[i]).toArray();
      samples = Arrays.stream(kept).mapToObj(i -> oldSamples[i]).toArray(Quaternion[]::new);
      kinks().forEach(i -> jumps.add(times[i]));
    }
  }

  StarTracker tracker() {
    return tracker;
  }

  /** About the tracker's axes, in radians. */
  Vector3D noise() {
    return noise;
  }

  long[] times() {
    return times;
  }

  /**
   * Works out the steps, and returns the samples that are off the line between their neighbours.
   */
  private List<Integer> kinks() {
    steps = new Vector3D[Math.max(0, times.length - 1)];
    List<Integer> kinks = new ArrayList<>();
    for (int i = 0; i < steps.length; i++) {
      steps[i] = turn(i, i + 1);
      if (i > 0 && times[i + 1] - times[i - 1] <= 2 * MAX_SPAN) {
        double s = (double) (times[i] - times[i - 1]) / (double) (times[i + 1] - times[i - 1]);
        Vector3D off = steps[i - 1].scalarMultiply(1 - s).subtract(steps[i].scalarMultiply(s));
        if (Math.abs(off.getX()) > SIGMAS * noise.getX()
            || Math.abs(off.getY()) > SIGMAS * noise.getY()
            || Math.abs(off.getZ()) > SIGMAS * noise.getZ()) {
          kinks.add(i);
        }
      }
    }
    return kinks;
  }

  private Vector3D turn(int from, int to) {
    return samples[from].inverse().times(samples[to]).rotationVector();
  }

  private boolean isOutlier(int judged) {
    int[] near =
        IntStream.rangeClosed(
                Math.max(0, judged - NEIGHBOURS), Math.min(times.length - 1, judged + NEIGHBOURS))
            .filter(i -> Math.abs(times[i] - times[judged]) <= NEIGHBOUR_REACH)
            .toArray();
    if (near.length < 4) {
      return false;
    }
    List<double[]> turns = Arrays.stream(near).mapToObj(i -> turn(judged, i).toArray()).toList();
    return IntStream.range(0, 3)
        .anyMatch(
            axis -> {
              double rate =
                  median(
                      near.length - 1,
                      i ->
                          (turns.get(i + 1)[axis] - turns.get(i)[axis])
                              / (double) (times[near[i + 1]] - times[near[i]]));
              IntToDoubleFunction offset =
                  i -> turns.get(i)[axis] - rate * (double) (times[near[i]] - times[judged]);
              double centre = median(near.length, offset);
              double scatter = median(near.length, i -> Math.abs(offset.applyAsDouble(i) - centre));
              return Math.abs(centre) > SIGMAS * Math.max(noise.toArray()[axis], scatter);
            });
  }

  private static double median(int count, IntToDoubleFunction values) {
    double[] sorted = new double[count];
    Arrays.setAll(sorted, values);
    Arrays.sort(sorted);
    return (sorted[count / 2] + sorted[(count - 1) / 2]) / 2;
  }

  /**
   * The tracker's attitude, turning steadily between the samples that enclose a time within a
   * second; or null.
   */
  @Nullable Quaternion at(long time) {
    if (span + 1 >= times.length || time < times[span] || time >= times[span + 1]) {
      boolean next = span + 2 < times.length && time >= times[span + 1] && time < times[span + 2];
      int found = next ? span + 1 : Arrays.binarySearch(times, time);
      if (found == -1) {
        return null;
      }
      span = found >= 0 ? found : -found - 2;
    }
    if (time == times[span]) {
      return samples[span];
    }
    if (span + 1 == times.length || times[span + 1] - times[span] > MAX_SPAN) {
      return null;
    }
    double s = (double) (time - times[span]) / (double) (times[span + 1] - times[span]);
    return samples[span].times(
        Quaternion.about(s * steps[span].getX(), s * steps[span].getY(), s * steps[span].getZ()));
  }

  /** Whether, around the time last asked for, the tracker has jumped or is repeating itself. */
  boolean isSuspect(long time) {
    Long jump = jumps.ceiling(time - JUMP_REACH);
    return (jump != null && jump <= time + JUMP_REACH)
        || (span < steps.length && steps[span].getNormInf() < 1e-12);
  }
}
