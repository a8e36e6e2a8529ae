package pdgs.flight.orbit;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.dynamics.Coast;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.State;
import pdgs.flight.screening.OutlierReason;
import pdgs.flight.screening.Series;
import pdgs.flight.screening.ShownNoise;
import pdgs.flight.screening.UnitOrder;
import pdgs.time.GpsTime;

/** Navigation solutions, judged by gravity. Thrust changes velocity, never position. */
final class OrbitSeries implements Series {
  /** How fast two solutions may draw apart, for noisy velocities and forces left out, in m/s. */
  private static final double PARTING = 0.5;

  /** Positions may steadily leave their own velocities, by an allowance in this many seconds. */
  private static final int DRIFT_SECONDS = 300;

  /**
   * The largest jump that both its sides can survive, in {@code max_residual}s beyond the
   * allowance.
   */
  private static final double SMALL_JUMP = 2;

  /** Thrust up to this, in m/s², does not end an arc. */
  private static final double STEADY_THRUST = 0.05;

  /** The largest manoeuvre, in m/s, and the longest burn, in seconds. */
  private static final double MAX_MANOEUVRE = 100;

  private static final double MAX_BURN = 1800;

  /** A velocity may be off by what would use up a position's allowance in this many seconds. */
  private static final double VELOCITY_SECONDS = 30;

  /** The poles' radius, and the air above them that no satellite passes twice. */
  private static final double LOWEST_PERIGEE = 6_356_752 + 50_000;

  /**
   * An allowance is at least this many times the noise that the receiver shows, in all axes
   * together.
   */
  private static final double SIGMAS = 6;

  private final List<Solution> solutions;
  private final Rules rules;
  private final double maxResidual;
  private final IntFunction<Vector3D> positionNoise;
  private final IntFunction<Vector3D> velocityNoise;
  private final double period;

  private final UnitOrder order;

  /** The step from the previous solution, once it has been asked for. */
  private final @Nullable Residual[] steps;

  OrbitSeries(List<Solution> solutions, OrbitLimits limits) {
    this.solutions = solutions;
    rules = rules(limits);
    maxResidual = limits.maxResidual();
    period = limits.periodNs() / 1e9;
    order = new UnitOrder(size(), this::unit);
    steps = new Residual[size()];
    positionNoise = noise(limits, Residual::position, maxResidual);
    velocityNoise = noise(limits, Residual::velocity, maxResidual / VELOCITY_SECONDS);
  }

  /** The time over which noise is measured. */
  static long noiseBlock(OrbitLimits limits) {
    return Math.max(
        60 * GpsTime.SECOND, Math.min(300 * GpsTime.SECOND, ShownNoise.MOST * limits.periodNs()));
  }

  /**
   * From the change between two steps' misfits, which holds six variances, and nothing of a steady
   * drift or thrust.
   */
  private IntFunction<Vector3D> noise(
      OrbitLimits limits, Function<Residual, Vector3D> part, double worst) {
    return new ShownNoise(
            order,
            this::time,
            noiseBlock(limits),
            sample -> {
              int last = order.previous(sample);
              int next = order.next(sample);
              return last < 0 || next < 0 || !isNear(last, sample) || !isNear(sample, next)
                  ? Vector3D.NaN
                  : part.apply(residual(sample, next))
                      .subtract(part.apply(residual(last, sample)))
                      .scalarMultiply(1 / Math.sqrt(6));
            })
        .bySample(ShownNoise.Rank.MIDDLE, unit -> Vector3D.ZERO, worst);
  }

  /** What noise may do to the positions of two solutions, in metres. */
  private double offBy(int one, int other) {
    return Math.max(maxResidual, shown(positionNoise, one, other));
  }

  /** The same of their velocities, in m/s. */
  private double speedOffBy(int one, int other) {
    return Math.max(maxResidual / VELOCITY_SECONDS, shown(velocityNoise, one, other));
  }

  private double parting(int one, int other) {
    return Math.max(PARTING, shown(velocityNoise, one, other));
  }

  private static double shown(IntFunction<Vector3D> noise, int one, int other) {
    return SIGMAS
        * Math.sqrt(Math.max(noise.apply(one).getNormSq(), noise.apply(other).getNormSq()));
  }

  /** A fault of half an hour is seen with enough on its near side to outweigh it. */
  static Rules rules(OrbitLimits limits) {
    return new Rules(
        Math.max(60 * GpsTime.SECOND, 5 * limits.periodNs()),
        DRIFT_SECONDS * GpsTime.SECOND,
        limits.maxResidual() / DRIFT_SECONDS,
        900 * GpsTime.SECOND,
        2700 * GpsTime.SECOND,
        true);
  }

  @Override
  public Rules rules() {
    return rules;
  }

  @Override
  public int size() {
    return solutions.size();
  }

  @Override
  public long time(int sample) {
    return solutions.get(sample).time();
  }

  @Override
  public int unit(int sample) {
    return solutions.get(sample).unit();
  }

  @Nullable OutlierReason ownFault(int sample) {
    Solution solution = solutions.get(sample);
    if (!isPossible(solution.state())) {
      return OutlierReason.IMPOSSIBLE;
    }
    if (solution.mistimed()) {
      return OutlierReason.TIME;
    }
    Solution last = order.previous(sample) < 0 ? solution : solutions.get(order.previous(sample));
    // A geostationary satellite does stand still.
    boolean frozen =
        last.state().position().equals(solution.state().position())
            && last.secondsTo(solution) <= rules.reach() / 1e9
            && last.secondsTo(solution) * solution.state().velocity().getNorm() > 1;
    return frozen ? OutlierReason.FROZEN : null;
  }

  /** Whether it is on an ellipse that clears the Earth. */
  private static boolean isPossible(State state) {
    Vector3D position = state.position();
    Vector3D velocity = state.velocity().add(Gravity.spin(position));
    double inverseAxis = 2 / position.getNorm() - velocity.getNormSq() / Gravity.MU;
    double parameter = position.crossProduct(velocity).getNormSq() / Gravity.MU;
    double eccentricity = Math.sqrt(Math.max(0, 1 - parameter * inverseAxis));
    return inverseAxis > 0 && parameter / (1 + eccentricity) >= LOWEST_PERIGEE;
  }

  Residual residual(int earlier, int later) {
    Residual residual = order.previous(later) == earlier ? steps[later] : null;
    if (residual == null) {
      residual = Residual.of(solutions.get(earlier), solutions.get(later));
      steps[later] = order.previous(later) == earlier ? residual : steps[later];
    }
    return residual;
  }

  @Override
  public boolean follows(int earlier, int later) {
    Residual residual = residual(earlier, later);
    return residual.unexplained().getNorm()
            <= offBy(earlier, later) + parting(earlier, later) * residual.seconds()
        && residual.velocity().getNorm()
            <= speedOffBy(earlier, later) + STEADY_THRUST * residual.seconds();
  }

  @Override
  public boolean links(int earlier, int later) {
    return meet(earlier, later, offBy(earlier, later));
  }

  @Override
  public boolean nearlyLinks(int earlier, int later) {
    return meet(earlier, later, offBy(earlier, later) + SMALL_JUMP * maxResidual);
  }

  /** The one carried on and the other carried back must meet, which is where any burn was. */
  private boolean meet(int earlier, int later, double within) {
    double seconds = solutions.get(earlier).secondsTo(solutions.get(later));
    State first = solutions.get(earlier).state();
    State last = solutions.get(later).state();
    State[] on = Coast.path(first, seconds);
    State[] back = Coast.path(last, -seconds);
    int count = on.length - 1;
    double step = seconds / count;
    double burn = Math.min(seconds, MAX_BURN);
    // A long burn leaves the two a little apart, as the orbit turns beneath it.
    double turn = first.velocity().getNorm() / first.position().getNorm() * burn * burn / 12;
    for (int i = 0; i <= count; i++) {
      Vector3D apart = back[count - i].position().subtract(on[i].position());
      Vector3D change = back[count - i].velocity().subtract(on[i].velocity());
      double nearest = -apart.dotProduct(change) / Math.max(change.getNormSq(), 1e-12);
      double when = Math.max(i == 0 ? 0 : -step, Math.min(i == count ? 0 : step, nearest));
      if (change.getNorm() <= MAX_MANOEUVRE
          && apart.add(when, change).getNorm()
              <= within + parting(earlier, later) * seconds + change.getNorm() * turn) {
        return change.getNorm() <= speedOffBy(earlier, later)
            || (isBorneOut(
                    earlier, order::previous, first.velocity().subtract(back[count].velocity()))
                && isBorneOut(later, order::next, last.velocity().subtract(on[count].velocity())));
      }
    }
    return false;
  }

  /** Whether the positions to one side of a solution go with a change in its velocity. */
  private boolean isBorneOut(int sample, IntUnaryOperator side, Vector3D change) {
    Vector3D misfit = Vector3D.ZERO;
    double seconds = 0;
    for (int at = sample, beyond = side.applyAsInt(at);
        beyond >= 0 && Math.abs(time(beyond) - time(sample)) <= rules.reach();
        at = beyond, beyond = side.applyAsInt(at)) {
      int earlier = Math.min(at, beyond);
      int later = Math.max(at, beyond);
      if (!follows(earlier, later)) {
        break;
      }
      misfit = misfit.add(residual(earlier, later).unexplained());
      seconds += residual(earlier, later).seconds();
    }
    return -misfit.dotProduct(change) < seconds * change.getNormSq() / 2;
  }

  @Override
  public Agreement compare(int earlier, int later) {
    return follows(earlier, later) || links(earlier, later) ? Agreement.AGREE : Agreement.APART;
  }

  @Override
  public double departure(int earlier, int later) {
    Residual residual = residual(earlier, later);
    return residual.position().getNorm() + residual.velocity().getNorm() * residual.seconds() / 2;
  }

  @Override
  public double misfit(int earlier, int later, int axis) {
    return Axes.get(residual(earlier, later).unexplained(), axis);
  }

  @Override
  public double allowance(int sample, int axis) {
    return offBy(sample, sample);
  }

  /** The noise of velocities adds up like a random walk. */
  @Override
  public double leeway(int earlier, int later) {
    return shown(velocityNoise, earlier, later)
        * Math.sqrt(period * solutions.get(earlier).secondsTo(solutions.get(later)));
  }
}
