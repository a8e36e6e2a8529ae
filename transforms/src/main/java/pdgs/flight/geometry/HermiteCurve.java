package pdgs.flight.geometry;

import static pdgs.flight.geometry.Gravity.plus;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The orbit between two Earth-fixed states.
 *
 * <p>Position is the cubic Hermite curve through them, plus the quartic term that gravity implies.
 * Velocity is the line between the measured velocities, bent by how gravity changes on the way; it
 * does not come from differentiating positions, which would magnify their noise. Both use only
 * differences of modelled accelerations, so a steady force that the model lacks does no harm. In
 * low orbit the method's own error is a centimetre over 60 s, and grows as the fifth power of the
 * span.
 */
public final class HermiteCurve {
  /** Polynomials in the fraction of the span, lowest power first, for x, y and z in turn. */
  private final double[] position = new double[15];

  private final double[] velocity = new double[12];

  public HermiteCurve(State from, State to, double seconds) {
    Vector3D chord = to.position().subtract(from.position());
    Vector3D change = to.velocity().subtract(from.velocity());
    Vector3D first = Gravity.acceleration(from.position(), from.velocity());
    Vector3D last = Gravity.acceleration(to.position(), to.velocity());
    Vector3D middle =
        Gravity.acceleration(
            plus(plus(from.position(), 0.5, chord), -seconds / 8, change),
            plus(plus(from.velocity(), 0.5, change), -seconds / 8, last.subtract(first)));
    double[] bend = plus(first, -2, middle).add(last).toArray();
    double[] slope = last.subtract(first).toArray();
    double[] p0 = from.position().toArray();
    double[] v0 = from.velocity().toArray();
    double[] dp = chord.toArray();
    double[] dv = change.toArray();
    for (int i = 0; i < 3; i++) {
      double quartic = seconds * seconds * bend[i] / 6;
      double lag = dp[i] - seconds * v0[i];
      position[5 * i] = p0[i];
      position[5 * i + 1] = seconds * v0[i];
      position[5 * i + 2] = 3 * lag - seconds * dv[i] + quartic;
      position[5 * i + 3] = seconds * dv[i] - 2 * lag - 2 * quartic;
      position[5 * i + 4] = quartic;
      double square = seconds * (slope[i] - 2 * bend[i]) / 2;
      double cube = seconds * 2 * bend[i] / 3;
      velocity[4 * i] = v0[i];
      velocity[4 * i + 1] = dv[i] - square - cube;
      velocity[4 * i + 2] = square;
      velocity[4 * i + 3] = cube;
    }
  }

  /** The state at a fraction of the span, from 0 to 1. */
  public State at(double s) {
    return new State(position(s), velocity(s));
  }

  public Vector3D position(double s) {
    return new Vector3D(quartic(0, s), quartic(5, s), quartic(10, s));
  }

  public Vector3D velocity(double s) {
    return new Vector3D(cubic(0, s), cubic(4, s), cubic(8, s));
  }

  private double quartic(int at, double s) {
    return position[at]
        + s
            * (position[at + 1]
                + s * (position[at + 2] + s * (position[at + 3] + s * position[at + 4])));
  }

  private double cubic(int at, double s) {
    return velocity[at] + s * (velocity[at + 1] + s * (velocity[at + 2] + s * velocity[at + 3]));
  }
}
