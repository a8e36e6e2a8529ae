package pdgs.flight.attitude;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.screening.UnitOrder;

/** The turn from each sample to its tracker's next, in radians about the tracker's axes. */
final class Turns {
  final AttitudeSamples samples;
  final UnitOrder order;

  private final double[] steps;
  private final double[] misfits;

  Turns(AttitudeSamples samples) {
    this.samples = samples;
    order = new UnitOrder(samples.size(), samples::unit);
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
    return order.next(i) >= 0
        && Math.abs(steps[3 * i]) + Math.abs(steps[3 * i + 1]) + Math.abs(steps[3 * i + 2]) < 1e-12;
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
