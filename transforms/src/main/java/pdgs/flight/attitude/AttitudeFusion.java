package pdgs.flight.attitude;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.Vectors;

/**
 * The body's attitude from the trackers on one clock, by weighted least squares. A tracker is weak
 * about its boresight, so each one's weight is a matrix: the inverse of its variances, turned into
 * the body's axes.
 */
final class AttitudeFusion {
  /**
   * 19 errors in 20 are under twice their root mean square, however that is shared among the axes.
   */
  private static final double BOUND = 2;

  /** Answers may part by this share of their agreement before it shows in the error. */
  private static final double USUAL_SPREAD = 0.4;

  final List<TrackerAttitude> trackers;
  final Bends bends;
  private final CorrectedSamples samples;
  private final IntFunction<Vector3D> noise;
  final Track.Timebase timebase;
  private final TrackerAttitude.Answers[] answers;
  private int capacity;

  // Of the row in hand: the small turn from the first answer to each, and that less its bend.
  private final Vectors turns;
  private final Vectors unbent;

  // The trackers that saw last with their noises, and what follows from those.
  private final @Nullable Track[] seeing;
  private final Vector3D[] noises;
  private Weight covariance = Weight.NONE;
  private double noiseBound;
  private double agreement;

  AttitudeFusion(
      CorrectedSamples samples,
      List<TrackerAttitude> trackers,
      IntFunction<Vector3D> noise,
      Track.Timebase timebase) {
    this.samples = samples;
    this.trackers = trackers;
    this.noise = noise;
    this.timebase = timebase;
    bends = new Bends(samples, trackers);
    answers = new TrackerAttitude.Answers[trackers.size()];
    seeing = new Track[answers.length];
    turns = new Vectors(answers.length);
    unbent = new Vectors(answers.length);
    noises = new Vector3D[answers.length];
  }

  /** Fuses at those of the first {@code count} times that have no attitude yet. */
  void fill(long[] times, int count, FusedAttitudes into) {
    if (capacity < count) {
      capacity = times.length;
      Arrays.setAll(answers, any -> new TrackerAttitude.Answers(capacity));
    }
    for (int tracker = 0; tracker < answers.length; tracker++) {
      trackers.get(tracker).at(times, count, answers[tracker]);
    }
    for (int i = 0; i < count; i++) {
      if (into.trackers[i] == 0) {
        int seen = findSeeing(i);
        if (seen != 0) {
          bends.moveTo(times[i]);
          fuse(i, seen, into);
          judge(i, seen, into);
        }
      }
    }
  }

  /** A bit for each tracker that sees. */
  @SuppressWarnings("ReferenceEquality") // Noises are shared by the minute.
  private int findSeeing(int i) {
    int seen = 0;
    boolean changed = false;
    for (int tracker = 0; tracker < answers.length; tracker++) {
      boolean sees = answers[tracker].bodies.has(i);
      Track track = sees ? samples.track(answers[tracker].samples[i]) : null;
      Vector3D sigma = sees ? noise.apply(answers[tracker].samples[i]) : Vector3D.ZERO;
      if (track != seeing[tracker] || sigma != noises[tracker]) {
        seeing[tracker] = track;
        noises[tracker] = sigma;
        changed = true;
      }
      seen |= sees ? 1 << tracker : 0;
    }
    if (changed && seen != 0) {
      weigh();
    }
    return seen;
  }

  /** The weights are the mission's, and the error follows the noise that the trackers show. */
  private void weigh() {
    Weight sum = Weight.NONE;
    for (Track track : seeing) {
      sum = track == null ? sum : sum.plus(1, track.weight);
    }
    covariance = sum.inverse();
    double variance = 0;
    agreement = 0;
    for (int tracker = 0; tracker < seeing.length; tracker++) {
      Track track = seeing[tracker];
      for (int axis = 0; track != null && axis < 3; axis++) {
        variance +=
            covariance
                .times(track.axis(axis))
                .scalarMultiply(Axes.get(noises[tracker], axis) / Axes.get(track.noise, axis))
                .getNormSq();
        agreement = Math.max(agreement, AttitudeSeries.agreement(track.noise, track.noise));
      }
    }
    noiseBound = BOUND * Math.sqrt(variance);
  }

  /** Solves for the small turn from the first answer that fits them all best, less their bends. */
  private void fuse(int i, int seen, FusedAttitudes into) {
    int lowest = Integer.numberOfTrailingZeros(seen);
    Quaternion first = answers[lowest].bodies.get(i);
    double x = 0;
    double y = 0;
    double z = 0;
    for (int left = seen; left != 0; left &= left - 1) {
      int tracker = Integer.numberOfTrailingZeros(left);
      if (tracker != lowest) {
        turns.set(tracker, first.inverse().times(answers[tracker].bodies.get(i)).rotationVector());
      } else {
        turns.set(tracker, Vector3D.ZERO);
      }
      unbent.set(tracker, turns.get(tracker).subtract(bends.of(tracker)));
      Vector3D pull = requireNonNull(seeing[tracker]).weight.times(unbent.get(tracker));
      x += pull.getX();
      y += pull.getY();
      z += pull.getZ();
    }
    Vector3D turn = covariance.times(new Vector3D(x, y, z));
    into.bodies.set(
        i, first.times(Quaternion.about(turn.getX(), turn.getY(), turn.getZ())).canonical());
    into.trackers[i] = Integer.bitCount(seen);
  }

  private void judge(int i, int seen, FusedAttitudes into) {
    double doubt = 0;
    double spread = Double.NaN;
    double unexplained = 0;
    for (int left = seen; left != 0; left &= left - 1) {
      int one = Integer.numberOfTrailingZeros(left);
      doubt = Math.max(doubt, answers[one].doubts[i]);
      for (int others = left & (left - 1); others != 0; others &= others - 1) {
        int other = Integer.numberOfTrailingZeros(others);
        double angle = turns.get(one).distance(turns.get(other));
        spread = spread > angle ? spread : angle;
        unexplained = Math.max(unexplained, unbent.get(one).distance(unbent.get(other)));
      }
    }
    into.spreads[i] = spread;
    into.strained[i] = timebase != Track.Timebase.OWN && unexplained > agreement + 2 * doubt;
    into.errors[i] =
        timebase == Track.Timebase.TRUE
            ? noiseBound
                + doubt
                + bends.error()
                + (unexplained > USUAL_SPREAD * agreement ? unexplained : 0)
            : Double.NaN;
  }
}
