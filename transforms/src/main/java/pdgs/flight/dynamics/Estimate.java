package pdgs.flight.dynamics;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import pdgs.flight.geometry.State;

/** A departure from a {@link Trajectory} with its covariance, and the steps of Kalman's filter. */
final class Estimate {
  private static final int PARTS = Trajectory.PARTS;

  final double[] mean;
  final double[][] covariance;

  /** The sums, over what it has taken in, of the squared surprise and the log of its variance. */
  double surprise;

  double logVariance;

  private Estimate(double[] mean, double[][] covariance) {
    this.mean = mean;
    this.covariance = covariance;
  }

  /** What one solution says. */
  static Estimate of(double[] measured, Noise noise, double acceleration) {
    double[] sigmas = {noise.position(), noise.velocity(), acceleration};
    double[][] covariance = new double[PARTS][PARTS];
    for (int i = 0; i < PARTS; i++) {
      covariance[i][i] = sigmas[i / 3] * sigmas[i / 3];
    }
    return new Estimate(measured.clone(), covariance);
  }

  /**
   * The estimate at the next node.
   *
   * @param thrust the density of a further random acceleration, in m²/s³
   */
  Estimate carried(Trajectory path, int node, Noise noise, double thrust) {
    double[][] transition = path.transition(node);
    Estimate next =
        new Estimate(
            path.defect(node).clone(),
            transposedProduct(transition, transposedProduct(transition, covariance)));
    for (int i = 0; i < PARTS; i++) {
      for (int j = 0; j < PARTS; j++) {
        next.mean[i] += transition[i][j] * mean[j];
      }
    }
    Forces.Unmodelled unmodelled = path.unmodelled;
    next.diffuse(1, noise.positionWander() * noise.positionWander(), path.seconds(node));
    next.diffuse(2, noise.velocityWander() * noise.velocityWander() + thrust, path.seconds(node));
    next.diffuse(
        3, 2 * unmodelled.sigma() * unmodelled.sigma() / unmodelled.seconds(), path.seconds(node));
    return next;
  }

  /** The transpose of a times b; twice over, that carries a symmetric b through a. */
  private static double[][] transposedProduct(double[][] a, double[][] b) {
    double[][] product = new double[PARTS][PARTS];
    for (int i = 0; i < PARTS; i++) {
      for (int j = 0; j < PARTS; j++) {
        double sum = 0;
        for (int k = 0; k < PARTS; k++) {
          sum += a[i][k] * b[k][j];
        }
        product[j][i] = sum;
      }
    }
    return product;
  }

  /** Adds white noise of some density in a derivative of position. */
  private void diffuse(int derivative, double density, double seconds) {
    double[] taylor = {1, seconds, seconds * seconds / 2};
    for (int i = 0; i < 3 * derivative; i++) {
      for (int j = i % 3; j < 3 * derivative; j += 3) {
        int a = derivative - 1 - i / 3;
        int b = derivative - 1 - j / 3;
        covariance[i][j] += density * taylor[a] * taylor[b] * seconds / (a + b + 1);
      }
    }
  }

  /** The estimate with a solution taken in, one part at a time. */
  Estimate updated(double[] measured, Noise noise) {
    Estimate next =
        new Estimate(
            mean.clone(), Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new));
    for (int part = 0; part < 6; part++) {
      double sigma = part < 3 ? noise.position() : noise.velocity();
      double[] shared = next.covariance[part].clone();
      double variance = shared[part] + sigma * sigma;
      double innovation = measured[part] - next.mean[part];
      next.surprise += innovation * innovation / variance;
      next.logVariance += Math.log(variance);
      for (int i = 0; i < PARTS; i++) {
        double gain = shared[i] / variance;
        next.mean[i] += gain * innovation;
        for (int j = 0; j <= i; j++) {
          next.covariance[i][j] -= gain * shared[j];
          next.covariance[j][i] = next.covariance[i][j];
        }
      }
    }
    return next;
  }

  /** The step of Rauch, Tung and Striebel: this estimate, in the light of all that comes later. */
  Estimate smoothed(double[][] transition, Estimate carried, Estimate later) {
    RealMatrix own = MatrixUtils.createRealMatrix(covariance);
    RealMatrix expected = MatrixUtils.createRealMatrix(carried.covariance);
    RealMatrix gain =
        new LUDecomposition(expected, 0)
            .getSolver()
            .solve(MatrixUtils.createRealMatrix(transition).multiply(own))
            .transpose();
    return new Estimate(
        MathArrays.ebeAdd(mean, gain.operate(MathArrays.ebeSubtract(later.mean, carried.mean))),
        own.add(
                gain.multiply(MatrixUtils.createRealMatrix(later.covariance).subtract(expected))
                    .multiplyTransposed(gain))
            .getData());
  }

  State appliedTo(State state) {
    return new State(
        state.position().add(new Vector3D(mean[0], mean[1], mean[2])),
        state.velocity().add(new Vector3D(mean[3], mean[4], mean[5])));
  }

  double positionVariance() {
    return Math.max(0, covariance[0][0] + covariance[1][1] + covariance[2][2]);
  }
}
