package pdgs.flight.attitude;

import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.screening.ShownNoise;
import pdgs.flight.screening.UnitOrder;
import pdgs.time.GpsTime;

/** The turn from each sample to its tracker's next, in radians about the tracker's axes. */
final class Turns {
  /**
   * Samples are neighbours if they are this close, or 2.5 of their periods up to the second limit.
   */
  static final long NEAR = 6 * GpsTime.SECOND;

  static final long FURTHEST = 60 * GpsTime.SECOND;

  /** A period is the median of this many steps to each side. */
  private static final int STEPS = 4;

  /** A change of rate is noise within this many standard deviations. */
  private static final double SIGMAS = 4;

  final CorrectedSamples samples;
  final UnitOrder order;

  private final double[] steps;
  private final double[] misfits;

  Turns(CorrectedSamples samples) {
    this.samples = samples;
    order = new UnitOrder(samples.size(), samples::trackNumber);
    steps = new double[3 * samples.size()];
    misfits = new double[steps.length];
    for (int i = 0; i < samples.size(); i++) {
      if (order.next(i) >= 0) {
        measure(i, order.next(i));
      }
    }
  }

  private void measure(int from, int to) {
    Vector3D step = turn(from, to);
    for (int axis = 0; axis < 3; axis++) {
      steps[3 * from + axis] = Axes.get(step, axis);
      misfits[3 * from + axis] = steps[3 * from + axis] - reportedTurn(from, to, axis);
    }
  }

  private double reportedTurn(int from, int to, int axis) {
    return Math.toRadians(samples.rate(from, axis) + samples.rate(to, axis))
        * seconds(from, to)
        / 2;
  }

  private Vector3D turn(int from, int to) {
    return samples.quaternion(from).inverse().times(samples.quaternion(to)).rotationVector();
  }

  /** Made in one place, so that the compiler can do away with it. Nearly all steps are stored. */
  Vector3D between(int from, int to) {
    return new Vector3D(step(from, to, 0), step(from, to, 1), step(from, to, 2));
  }

  private double step(int from, int to, int axis) {
    return order.next(from) == to ? steps[3 * from + axis] : Axes.get(turn(from, to), axis);
  }

  /** The turn about an axis that the reported rates do not account for; NaN without them. */
  double misfit(int from, int to, int axis) {
    return order.next(from) == to
        ? misfits[3 * from + axis]
        : Axes.get(turn(from, to), axis) - reportedTurn(from, to, axis);
  }

  /** Whether the tracker's next sample is the same to the last bit. */
  boolean isRepeated(int i) {
    return order.next(i) >= 0 && samples.areSame(i, order.next(i));
  }

  boolean isNear(int earlier, int later) {
    long step = samples.time(later) - samples.time(earlier);
    return step <= NEAR || (step <= FURTHEST && step <= longestStep(earlier));
  }

  /**
   * What a step from a sample takes when one packet is lost: 2.5 of the periods around it, or zero
   * if they show none.
   */
  long longestStep(int sample) {
    DoubleStream.Builder near = DoubleStream.builder();
    addSteps(sample, order::previous, STEPS, near);
    addSteps(sample, order::next, STEPS + 1, near);
    double[] lengths = near.build().filter(length -> length > 0).toArray();
    return lengths.length < 3 ? 0 : (long) (2.5 * Axes.median(lengths));
  }

  private void addSteps(
      int sample, IntUnaryOperator outwards, int count, DoubleStream.Builder lengths) {
    for (int at = sample, left = count;
        left > 0 && outwards.applyAsInt(at) >= 0;
        at = outwards.applyAsInt(at), left--) {
      long length = Math.abs(samples.time(outwards.applyAsInt(at)) - samples.time(at));
      if (length > FURTHEST) {
        return;
      }
      lengths.add((double) length);
    }
  }

  /**
   * How far the true turn from one sample to another may bow from a steady one, as a multiple of
   * s(1 - s) at a share s of it. The changes of rate at its two ends show that. Where it has no
   * neighbour, which is -1, the spacecraft may do its utmost.
   */
  double bow(int before, int from, int to, int after, Vector3D noise, double maxAcceleration) {
    double seconds = seconds(from, to);
    double first = change(from, to, before, from, noise);
    double last = change(from, to, to, after, noise);
    double both = (Double.isNaN(first) ? last : first) + (Double.isNaN(last) ? first : last);
    return Double.isNaN(both) ? maxAcceleration * seconds * seconds / 2 : both;
  }

  /** By how much more than noise a step differs from what a neighbouring step's rate gives. */
  private double change(int from, int to, int earlier, int later, Vector3D noise) {
    if (earlier < 0
        || later < 0
        || samples.trackNumber(earlier) != samples.trackNumber(later)
        || !isNear(earlier, later)) {
      return Double.NaN;
    }
    double ratio = seconds(from, to) / seconds(earlier, later);
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
      double beyond =
          Math.abs(step(from, to, axis) - ratio * step(earlier, later, axis))
              - SIGMAS * (1 + ratio) * Axes.get(noise, axis);
      squares += beyond <= 0 ? 0 : beyond * beyond;
    }
    return Math.sqrt(squares);
  }

  double seconds(int from, int to) {
    return (samples.time(to) - samples.time(from)) * 1e-9;
  }

  /** What the tracker reports, in radians a second; NaN where it reports none. */
  Vector3D reportedRate(int i) {
    return new Vector3D(
        Math.toRadians(samples.rate(i, 0)),
        Math.toRadians(samples.rate(i, 1)),
        Math.toRadians(samples.rate(i, 2)));
  }

  /** Each tracker's noise by minutes, from its kinks, which hold one and a half variances. */
  ShownNoise noise() {
    return new ShownNoise(
        order,
        samples::time,
        60 * GpsTime.SECOND,
        i ->
            order.previous(i) >= 0
                    && order.next(i) >= 0
                    && isNear(order.previous(i), i)
                    && isNear(i, order.next(i))
                ? kink(i).scalarMultiply(1 / Math.sqrt(1.5))
                : Vector3D.NaN);
  }

  /** How far a sample is from the steady turn between its two neighbours. */
  Vector3D kink(int i) {
    int last = order.previous(i);
    int next = order.next(i);
    double s = seconds(last, i) / seconds(last, next);
    return new Vector3D(1 - s, between(last, i), -s, between(i, next));
  }

  /** The attitude at a time from one sample to another, turning steadily the short way. */
  Quaternion at(long time, int from, int to) {
    double s =
        (double) (time - samples.time(from)) / (double) (samples.time(to) - samples.time(from));
    Vector3D step = between(from, to);
    return samples
        .quaternion(from)
        .times(Quaternion.about(s * step.getX(), s * step.getY(), s * step.getZ()));
  }
}
