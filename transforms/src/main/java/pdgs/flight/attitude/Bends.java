package pdgs.flight.attitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Gravity;
import pdgs.time.GpsTime;

/**
 * How far each tracker's answer is slowly off the one that they all give together.
 *
 * <p>Each pair's difference is averaged over each minute, and carried across the minutes in which
 * one of them is blind. It fades as it ages. So the body does not step when a tracker drops out.
 */
final class Bends {
  private static final long MINUTE = 60 * GpsTime.SECOND;

  /** A difference is carried this many minutes from each end of a blind spell. */
  private static final int CARRIED = 15;

  /** How far from a time a sample can matter to the bends there. */
  static final long MARGIN = (CARRIED + 3) * MINUTE;

  /** A minute is compared at each second, or at each tenth if that gives fewer than this many. */
  private static final int FEWEST = 30;

  /** An answer that may be further off than this shows no bend. */
  private static final double DOUBTFUL = 20 * Track.ARCSECOND;

  /** The noise of a minute's mean explains a difference of this much. */
  private static final double NO_BEND = 4 * Track.ARCSECOND;

  /** A bend goes through a radian of its cycle in this time, which is a low orbit's. */
  private static final double RADIAN = 860e9;

  private record Measured(long time, Vector3D turn, Track one, Track other) {}

  /**
   * The bends at a whole minute.
   *
   * @param offsets by tracker
   * @param error how far off the fused answer is if only one tracker is right, and what carrying
   *     may add
   */
  record Knot(List<Vector3D> offsets, double error) {}

  private final CorrectedSamples samples;
  private final List<TrackerAttitude> trackers;
  private final TrackerAttitude.Answers[] answers;

  /** By minute and then by pair. */
  private final Map<Long, Map<Integer, Measured>> minutes = new HashMap<>();

  private final Map<Long, Knot> knots = new HashMap<>();
  private long start;
  private long end;
  private Knot before = new Knot(List.of(), 0);
  private Knot after = before;
  private double share;

  Bends(CorrectedSamples samples, List<TrackerAttitude> trackers) {
    this.samples = samples;
    this.trackers = trackers;
    answers =
        trackers.stream()
            .map(any -> new TrackerAttitude.Answers(600))
            .toArray(TrackerAttitude.Answers[]::new);
  }

  void moveTo(long time) {
    if (time < start || time >= end) {
      long minute = Math.floorDiv(time, MINUTE);
      start = minute * MINUTE;
      end = start + MINUTE;
      before = knots.computeIfAbsent(minute, this::knot);
      after = knots.computeIfAbsent(minute + 1, this::knot);
    }
    share = (double) (time - start) / MINUTE;
  }

  /** In radians about the body's axes, at the time moved to. */
  Vector3D of(int tracker) {
    Vector3D first = before.offsets.get(tracker);
    return Gravity.plus(first, share, after.offsets.get(tracker).subtract(first));
  }

  double error() {
    return before.error + share * (after.error - before.error);
  }

  /** Those of the minutes from one time up to another. */
  Stream<Disagreement> disagreements(long from, long until) {
    return LongStream.rangeClosed(Math.floorDiv(from, MINUTE), Math.floorDiv(until, MINUTE))
        .boxed()
        .flatMap(minute -> measured(minute).values().stream())
        .filter(each -> each.time >= from && each.time < until)
        .map(each -> new Disagreement(each.one.unit, each.other.unit, each.time, each.turn));
  }

  private Knot knot(long minute) {
    int count = trackers.size();
    List<Carried> known = new ArrayList<>();
    for (int one = 0; one < count; one++) {
      for (int other = one + 1; other < count; other++) {
        carry(one, other, minute).ifPresent(known::add);
      }
    }
    double bend =
        Math.max(
            0,
            known.stream()
                    .mapToDouble(each -> each.trust * each.pair.turn.getNorm())
                    .max()
                    .orElse(0)
                - NO_BEND);
    List<Vector3D> offsets =
        IntStream.range(0, count).mapToObj(tracker -> offset(tracker, known, bend)).toList();
    double growth = known.stream().mapToDouble(Carried::growth).max().orElse(0);
    return new Knot(
        offsets, growth + offsets.stream().mapToDouble(Vector3D::getNorm).max().orElse(0));
  }

  /** A tracker's distance from the weighted mean of itself and those that it is known against. */
  private static Vector3D offset(int tracker, List<Carried> known, double bend) {
    Weight sum = null;
    Vector3D pull = Vector3D.ZERO;
    for (Carried each : known) {
      if (each.one == tracker || each.other == tracker) {
        boolean isFirst = each.one == tracker;
        Weight other = weight(isFirst ? each.pair.other : each.pair.one, bend);
        sum =
            (sum == null ? weight(isFirst ? each.pair.one : each.pair.other, bend) : sum)
                .plus(each.trust, other);
        pull = pull.add(isFirst ? -each.trust : each.trust, other.times(each.pair.turn));
      }
    }
    return sum == null ? Vector3D.ZERO : sum.inverse().times(pull);
  }

  /**
   * Noise is largest about the boresight, but a bend may be about any axis. So a clear one is
   * shared evenly.
   */
  private static Weight weight(Track track, double bend) {
    return track.weight.inverse().plus(FEWEST * bend * bend, Weight.UNIT).inverse();
  }

  /**
   * A pair's difference at a knot.
   *
   * @param trust from 1 down to 0 as it fades
   * @param growth what it may have changed by since it was measured
   */
  private record Carried(int one, int other, Measured pair, double trust, double growth) {}

  private Optional<Carried> carry(int one, int other, long minute) {
    int pair = one * answers.length + other;
    long time = minute * MINUTE;
    Measured any = null;
    Vector3D sum = Vector3D.ZERO;
    double weights = 0;
    double trust = 0;
    double largest = 0;
    double nearest = Double.POSITIVE_INFINITY;
    for (int side : new int[] {-1, 1}) {
      boolean found = false;
      for (int away = 0; away < CARRIED; away++) {
        Measured each = measured(side < 0 ? minute - 1 - away : minute + away).get(pair);
        if (each != null && !found) {
          double age = (double) Math.abs(each.time - time) + 1;
          double fresh = Math.max(1e-9, 1 - age / (CARRIED * MINUTE));
          sum = sum.add(fresh / age, each.turn);
          weights += fresh / age;
          trust += fresh;
          any = age < nearest ? each : any;
          nearest = Math.min(nearest, age);
          found = true;
        }
        largest = each == null ? largest : Math.max(largest, each.turn.getNorm());
      }
    }
    return any == null
        ? Optional.empty()
        : Optional.of(
            new Carried(
                one,
                other,
                new Measured(time, sum.scalarMultiply(1 / weights), any.one, any.other),
                Math.min(1, trust),
                largest * nearest / RADIAN));
  }

  private Map<Integer, Measured> measured(long minute) {
    return trackers.size() < 2
        ? Map.of()
        : minutes.computeIfAbsent(
            minute,
            any -> {
              Map<Integer, Measured> pairs = new HashMap<>();
              if (!measure(minute, 60, pairs)) {
                measure(minute, 600, pairs);
              }
              return pairs;
            });
  }

  /** Returns false if some pair saw together, but too briefly. */
  private boolean measure(long minute, int steps, Map<Integer, Measured> pairs) {
    long[] times = new long[steps];
    Arrays.setAll(times, i -> minute * MINUTE + i * MINUTE / steps);
    boolean enough = true;
    for (int other = 0; other < answers.length; other++) {
      trackers.get(other).at(times, steps, answers[other]);
      for (int one = 0; one < other; one++) {
        TrackerAttitude.Answers a = answers[one];
        TrackerAttitude.Answers b = answers[other];
        int count = 0;
        int last = 0;
        long places = 0;
        Vector3D sum = Vector3D.ZERO;
        for (int i = 0; i < steps; i++) {
          if (a.bodies.has(i)
              && b.bodies.has(i)
              && a.doubts[i] < DOUBTFUL
              && b.doubts[i] < DOUBTFUL) {
            sum = sum.add(a.bodies.get(i).inverse().times(b.bodies.get(i)).rotationVector());
            count++;
            places += i;
            last = i;
          }
        }
        enough &= count == 0 || count >= FEWEST;
        if (count >= FEWEST) {
          pairs.put(
              one * answers.length + other,
              new Measured(
                  times[0] + MINUTE * places / steps / count,
                  sum.scalarMultiply(1.0 / count),
                  samples.track(a.samples[last]),
                  samples.track(b.samples[last])));
        }
      }
    }
    return enough;
  }
}
