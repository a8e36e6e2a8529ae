package pdgs.flight.dynamics;

import java.util.function.ToDoubleFunction;

/**
 * How solutions depart from the orbit, as a standard deviation along each axis. A receiver that
 * filters its fixes has errors that wander rather than scatter.
 *
 * @param position scatter, in m
 * @param velocity scatter, in m/s
 * @param positionWander in m after a second, growing as the root of time
 * @param velocityWander the same, in m/s; it also stands for weak thrust
 */
record Noise(double position, double velocity, double positionWander, double velocityWander) {
  /** For solutions too few to show their own. */
  static final Noise TYPICAL = new Noise(1, 0.01, 0.03, 1e-4);

  private static final double[] LEAST = {5e-4, 2e-6, 1e-5, 1e-8};
  private static final int MAX_TRIALS = 200;

  /** The noise with the least cost, by a compass search over its logarithms. */
  static Noise likeliest(ToDoubleFunction<Noise> cost) {
    double[] best = {
      TYPICAL.position, TYPICAL.velocity, TYPICAL.positionWander, TYPICAL.velocityWander
    };
    double least = cost.applyAsDouble(TYPICAL);
    int trials = 0;
    for (double factor : new double[] {10, 3, 1.5}) {
      for (boolean moved = true; moved && trials < MAX_TRIALS; ) {
        moved = false;
        for (int move = 0; move < 2 * best.length; move++, trials++) {
          double[] tried = best.clone();
          int part = move / 2;
          tried[part] = Math.max(LEAST[part], best[part] * (move % 2 == 0 ? 1 / factor : factor));
          double found = tried[part] == best[part] ? least : cost.applyAsDouble(of(tried));
          if (found < least - 0.1) {
            least = found;
            best = tried;
            moved = true;
            move |= 1;
          }
        }
      }
    }
    return of(best);
  }

  private static Noise of(double[] parts) {
    return new Noise(parts[0], parts[1], parts[2], parts[3]);
  }
}
