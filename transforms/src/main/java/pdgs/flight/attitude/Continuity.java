package pdgs.flight.attitude;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Axes;
import pdgs.mission.AttitudeLimits;

/** Whether a tracker's turn between two samples goes with its reported rates, or else its own. */
final class Continuity {

  /** How far reported rates may steadily be off, in radians a second and as a share of them. */
  static final double RATE_ERROR = Math.toRadians(0.005);

  private static final double RATE_SHARE = 0.05;

  /** Reported rates are filtered, and lag by up to this many seconds. */
  private static final double RATE_LAG = 1;

  /** A step holds two samples' noise, and may be eight times that. */
  private static final double SIGMAS = 8 * Math.sqrt(2);

  /** A usual slew has this share of the most angular acceleration. */
  private static final double GENTLE = 0.1;

  /** No slew starts and ends within this many seconds. */
  private static final double TWITCH = 2.5;

  /** A slew is known by the rates at this many of its samples. */
  private static final int RATES_TRIED = 32;

  /** A tracker's bias steps by less than this as stars come and go. */
  private static final double BIAS_STEP = 40 * Track.ARCSECOND;

  /** The rate to one side of a sample is the median of this many steps. */
  private static final int STEPS = 5;

  /**
   * The rate over some steps, NaN unless most of them share it, how long they took, and their
   * median distance from it.
   */
  private record Side(Vector3D rate, double seconds, double spread) {}

  private final Turns turns;
  private final IntFunction<Vector3D> noise;
  private final AttitudeLimits limits;
  private final BitSet leadsToNext = new BitSet();

  Continuity(Turns turns, IntFunction<Vector3D> noise, AttitudeLimits limits) {
    this.limits = limits;
    this.turns = turns;
    this.noise = noise;
    for (int i = 0; i < turns.samples.size(); i++) {
      int next = turns.order.next(i);
      if (next >= 0
          && turns.isNear(i, next)
          && (keepsToRates(i, next) || fits(i, next, GENTLE, 0))) {
        leadsToNext.set(i);
      }
    }
  }

  boolean follows(int earlier, int later) {
    return turns.order.next(earlier) == later
        ? leadsToNext.get(earlier)
        : fits(earlier, later, GENTLE, 0);
  }

  /**
   * A spacecraft could twitch between two close samples and go on as before, but a tracker is
   * likelier to.
   */
  boolean links(int earlier, int later) {
    return fits(earlier, later, isCalm(earlier, later) ? GENTLE : 1, BIAS_STEP);
  }

  boolean nearlyLinks(int earlier, int later) {
    return fits(earlier, later, 1, BIAS_STEP);
  }

  /** Whether two samples are close, with the same rate before and after them. */
  private boolean isCalm(int earlier, int later) {
    double seconds = turns.seconds(earlier, later);
    return seconds <= TWITCH
        && seconds
                * side(earlier, turns.order::previous)
                    .rate
                    .distance(side(later, turns.order::next).rate)
            <= SIGMAS * noise.apply(later).getNorm();
  }

  /**
   * The furthest that a spacecraft turns in some seconds, from this rate and back to it, which may
   * be NaN.
   */
  double mostTurn(double rate, double seconds) {
    return seconds
        * (Double.isNaN(rate) ? limits.maxRate() : rate + limits.maxAcceleration() * seconds / 4);
  }

  /** What a sample's noise may add to a turn about an axis. */
  double allowance(int sample, int axis) {
    return SIGMAS * Axes.get(noise.apply(sample), axis);
  }

  /** What reported rates may be off by in a slew; NaN, which nothing exceeds, with none. */
  double leeway(int earlier, int later) {
    Vector3D first = turns.reportedRate(earlier);
    double seconds = turns.seconds(earlier, later);
    double fastest = first.getNorm();
    double change = 0;
    double lag = RATE_LAG;
    // A slew may begin and end between the two.
    for (int at = earlier, tried = earlier; at < later; ) {
      int next = turns.order.next(at);
      lag = Math.max(lag, turns.seconds(at, next));
      at = next;
      if (at == later || turns.seconds(tried, at) * RATES_TRIED >= seconds) {
        tried = at;
        Vector3D rate = turns.reportedRate(at);
        if (at == later || !rate.isNaN()) {
          fastest = Math.max(fastest, rate.getNorm());
          change = Math.max(change, rate.distance(first));
        }
      }
    }
    return RATE_SHARE * seconds * fastest + lag * change;
  }

  /** Nearly every step does, and this is quick to tell. */
  private boolean keepsToRates(int earlier, int later) {
    for (int axis = 0; axis < 3; axis++) {
      if (!(Math.abs(turns.misfit(earlier, later, axis)) <= allowance(later, axis))) {
        return false;
      }
    }
    return true;
  }

  private boolean fits(int earlier, int later, double effort, double slack) {
    double seconds = turns.seconds(earlier, later);
    double allowed =
        slack + effort * limits.maxAcceleration() * seconds * seconds / 4 + RATE_ERROR * seconds;
    Vector3D turn = turns.between(earlier, later);
    Vector3D first = turns.reportedRate(earlier);
    Vector3D last = turns.reportedRate(later);
    boolean hasRates = !first.isNaN() && !last.isNaN();
    if (hasRates && isBetween(turn, first, last, seconds, noise.apply(later), allowed)) {
      return true;
    }
    Side before = side(earlier, turns.order::previous);
    Side after = side(later, turns.order::next);
    if (before.seconds == 0 && after.seconds == 0) {
      return !hasRates;
    }
    before = before.rate.isNaN() ? after : before;
    after = after.rate.isNaN() ? before : after;
    // In a slew they are changing, and the rate between them need not lie between them.
    double changing =
        Math.max(
            0,
            STEPS
                * (Math.max(before.spread, after.spread)
                    - 2
                        * noise.apply(later).getNorm()
                        * STEPS
                        / Math.min(before.seconds, after.seconds)));
    // The sides' rates have noise of their own, which a long step magnifies.
    double magnified = 1 + seconds / Math.min(before.seconds, after.seconds);
    return isBetween(
        turn,
        before.rate,
        after.rate,
        seconds,
        noise.apply(later).scalarMultiply(magnified),
        allowed + seconds * changing);
  }

  /** Whether a turn is that of some rate between two. */
  private static boolean isBetween(
      Vector3D turn, Vector3D one, Vector3D other, double seconds, Vector3D sigma, double allowed) {
    for (int axis = 0; axis < 3; axis++) {
      double a = Axes.get(one, axis) * seconds;
      double b = Axes.get(other, axis) * seconds;
      double beyond = Math.abs(Axes.get(turn, axis) - (a + b) / 2) - Math.abs(a - b) / 2;
      if (!(beyond <= SIGMAS * Axes.get(sigma, axis) + allowed)) {
        return false;
      }
    }
    return true;
  }

  private Side side(int sample, IntUnaryOperator outwards) {
    List<Vector3D> rates = new ArrayList<>();
    double seconds = 0;
    for (int at = sample, beyond = outwards.applyAsInt(at);
        beyond >= 0
            && rates.size() < STEPS
            && turns.isNear(Math.min(at, beyond), Math.max(at, beyond));
        at = beyond, beyond = outwards.applyAsInt(at)) {
      int earlier = Math.min(at, beyond);
      int later = Math.max(at, beyond);
      double step = turns.seconds(earlier, later);
      if (step > 0) {
        rates.add(turns.between(earlier, later).scalarMultiply(1 / step));
        seconds += step;
      }
    }
    if (rates.isEmpty()) {
      return new Side(Vector3D.NaN, 0, 0);
    }
    Vector3D median = Axes.of(axis -> Axes.median(rates, rate -> Axes.get(rate, axis)));
    double spread = Axes.median(rates, median::distance);
    double shared =
        median.getNorm() / 2
            + SIGMAS * noise.apply(sample).getNorm() * rates.size() / seconds
            + limits.maxAcceleration() * seconds / STEPS;
    // Few samples fall in a slew if they are far apart, and then only the nearest step shows it.
    double step = seconds / rates.size();
    double nearest =
        step > TWITCH
            ? Math.min(rates.get(0).distance(median), limits.maxAcceleration() * step) / 2
            : 0;
    return new Side(
        spread <= shared && median.getNorm() <= limits.maxRate() ? median : Vector3D.NaN,
        seconds,
        Math.max(spread, nearest));
  }
}
