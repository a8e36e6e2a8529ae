package pdgs.attitude;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.geometry.Quaternion;
import pdgs.screening.UnitOrder;

/** The turn from each sample to its tracker's next, in radians about the tracker's axes. */
final class Turns {
  final AttitudeSamples samples;
  final UnitOrder order;

  private final double[] steps;

  Turns(AttitudeSamples samples) {
    this.samples = samples;
    order = new UnitOrder(samples.size(), samples::unit);
    steps = new double[3 * samples.size()];
    for (int i = 0; i < samples.size(); i++) {
      if (order.next(i) >= 0) {
        Vector3D step = turn(i, order.next(i));
        steps[3 * i] = step.getX();
        steps[3 * i + 1] = step.getY();
        steps[3 * i + 2] = step.getZ();
      }
    }
  }

  private Vector3D turn(int from, int to) {
    return samples.quaternion(from).inverse().times(samples.quaternion(to)).rotationVector();
  }

  Vector3D between(int from, int to) {
    return order.next(from) == to
        ? new Vector3D(steps[3 * from], steps[3 * from + 1], steps[3 * from + 2])
        : turn(from, to);
  }

  double seconds(int from, int to) {
    return (samples.time(to) - samples.time(from)) / 1e9;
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
