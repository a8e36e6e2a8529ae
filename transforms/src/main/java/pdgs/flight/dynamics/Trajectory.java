package pdgs.flight.dynamics;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.State;

/**
 * Earth-fixed states at short steps, and the dynamics of small departures from them. A departure
 * has nine parts: position, velocity and an acceleration that the forces leave out.
 */
final class Trajectory {
  static final int PARTS = 9;

  final long[] times;
  final State[] states;
  final Forces.Unmodelled unmodelled;

  /** How a departure at each node carries to the next. */
  private final double[][][] transitions;

  /** Where the forces take each node's state, less the next node's. */
  private final double[][] defects;

  Trajectory(long[] times, State[] states, Forces forces) {
    this.times = times;
    this.states = states;
    unmodelled = forces.unmodelled(times[0], states[0].position());
    transitions = new double[times.length - 1][][];
    defects = new double[times.length - 1][];
    Vector3D first = forces.perturbation(times[0], states[0]);
    for (int i = 0; i < defects.length; i++) {
      Vector3D last = forces.perturbation(times[i + 1], states[i + 1]);
      Vector3D middle = first.add(last).scalarMultiply(0.5);
      State halfway = Gravity.step(states[i], seconds(i) / 2, first, middle);
      defects[i] = difference(Gravity.step(halfway, seconds(i) / 2, middle, last), states[i + 1]);
      transitions[i] = transition(halfway.position(), seconds(i));
      first = last;
    }
  }

  /** The length of the step after a node. */
  double seconds(int node) {
    return (times[node + 1] - times[node]) / 1e9;
  }

  double[][] transition(int node) {
    return transitions[node];
  }

  double[] defect(int node) {
    return defects[node];
  }

  static double[] difference(State state, State from) {
    double[] parts = Arrays.copyOf(state.position().subtract(from.position()).toArray(), PARTS);
    System.arraycopy(state.velocity().subtract(from.velocity()).toArray(), 0, parts, 3, 3);
    return parts;
  }

  /** The exponential of the equations of variation, under central gravity in the turning frame. */
  private double[][] transition(Vector3D position, double seconds) {
    double[] up = position.normalize().toArray();
    double gradient = Gravity.MU / (position.getNormSq() * position.getNorm());
    double[][] rates = new double[PARTS][PARTS];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        rates[3 + i][j] = 3 * gradient * up[i] * up[j];
      }
      rates[3 + i][i] += (i < 2 ? Gravity.SPIN * Gravity.SPIN : 0) - gradient;
      rates[i][3 + i] = 1;
      rates[3 + i][6 + i] = 1;
      rates[6 + i][6 + i] = -1 / unmodelled.seconds();
    }
    rates[3][4] = 2 * Gravity.SPIN;
    rates[4][3] = -2 * Gravity.SPIN;
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(PARTS);
    RealMatrix sum = identity;
    for (int power = 3; power > 0; power--) {
      sum =
          identity.add(
              MatrixUtils.createRealMatrix(rates).multiply(sum).scalarMultiply(seconds / power));
    }
    return sum.getData();
  }
}
