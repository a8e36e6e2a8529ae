package pdgs.flight.attitude;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Axes;
import pdgs.time.GpsTime;

/** Whether a tracker's turn between two samples goes with its reported rates, or else its own. */
final class Continuity {
  /** The longest step within an arc. */
  static final long REACH = 6 * GpsTime.SECOND;

  /** How far reported rates may steadily be off, in radians a second and as a share of them. */
  static final double RATE_ERROR = Math.toRadians(0.005);

  private static final double RATE_SHARE = 0.05;

  /** Reported rates are filtered, and lag by up to this many seconds. */
  private static final double RATE_LAG = 1;

  /** A step holds two samples' noise, and may be eight times that. */
  private static final double SIGMAS = 8 * Math.sqrt(2);

  /** Angular accelerations in radians/s²: that of a usual slew, and that of the most agile. */
  private static final double GENTLE = Math.toRadians(0.02);

  private static final double AGILE = Math.toRadians(0.2);

  /** No spacecraft that knows its attitude turns faster, in radians a second. */
  static final double MAX_RATE = Math.toRadians(20);

  /** A tracker's bias steps by less than this as stars come and go. */
  private static final double BIAS_STEP = 40 * TrackerNoise.ARCSECOND;

  /** The rate to one side of a sample is the median of this many steps. */
  private static final int STEPS = 5;

  /** The rate over some steps, NaN unless most of them share it, and how long they took. */
  private record Side(Vector3D rate, double seconds) {}

  private final Turns turns;
  private final TrackerNoise noise;
  private final BitSet leadsToNext = new BitSet();

  Continuity(Turns turns, TrackerNoise noise) {
    this.turns = turns;
    this.noise = noise;
    for (int i = 0; i < turns.samples.size(); i++) {
      int next = turns.order.next(i);
      if (next >= 0 && isNear(i, next) && (keepsToRates(i, next) || fits(i, next, GENTLE, 0))) {
        leadsToNext.set(i);
      }
    }
  }

  boolean isNear(int earlier, int later) {
    return turns.samples.time(later) - turns.samples.time(earlier) <= REACH;
  }

  boolean follows(int earlier, int later) {
    return turns.order.next(earlier) == later
        ? leadsToNext.get(earlier)
        : fits(earlier, later, GENTLE, 0);
  }

  boolean links(int earlier, int later) {
    return fits(earlier, later, AGILE, BIAS_STEP);
  }

  /** The furthest that a spacecraft turns in some seconds, from this rate and back to it. */
  static double mostTurn(double rate, double seconds) {
    return (rate + AGILE * seconds / 4) * seconds;
  }

  /** What a sample's noise may add to a turn about an axis. */
  double allowance(int sample, int axis) {
    return SIGMAS * Axes.get(noise.at(sample), axis);
  }

  /** What reported rates may be off by in a slew; NaN, which nothing exceeds, with none. */
  double leeway(int earlier, int later) {
    Vector3D first = turns.reportedRate(earlier);
    Vector3D last = turns.reportedRate(later);
    return RATE_SHARE * turns.seconds(earlier, later) * Math.max(first.getNorm(), last.getNorm())
        + RATE_LAG * first.distance(last);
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

  private boolean fits(int earlier, int later, double acceleration, double slack) {
    double seconds = turns.seconds(earlier, later);
    double allowed = slack + acceleration * seconds * seconds / 4 + RATE_ERROR * seconds;
    Vector3D turn = turns.between(earlier, later);
    Vector3D first = turns.reportedRate(earlier);
    Vector3D last = turns.reportedRate(later);
    boolean hasRates = !first.isNaN() && !last.isNaN();
    if (hasRates && isBetween(turn, first, last, seconds, noise.at(later), allowed)) {
      return true;
    }
    Side before = side(earlier, turns.order::previous);
    Side after = side(later, turns.order::next);
    if (before.seconds == 0 && after.seconds == 0) {
      return !hasRates;
    }
    before = before.rate.isNaN() ? after : before;
    after = after.rate.isNaN() ? before : after;
    // The sides' rates have noise of their own, which a long step magnifies.
    double magnified = 1 + seconds / Math.min(before.seconds, after.seconds);
    return isBetween(
        turn, before.rate, after.rate, seconds, noise.at(later).scalarMultiply(magnified), allowed);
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
        beyond >= 0 && rates.size() < STEPS && isNear(Math.min(at, beyond), Math.max(at, beyond));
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
      return new Side(Vector3D.NaN, 0);
    }
    Vector3D median = Axes.of(axis -> Axes.median(rates, rate -> Axes.get(rate, axis)));
    double spread =
        median.getNorm() / 2 + SIGMAS * noise.at(sample).getNorm() * rates.size() / seconds;
    long steady = rates.stream().filter(rate -> rate.distance(median) <= spread).count();
    return new Side(
        2 * steady > rates.size() && median.getNorm() <= MAX_RATE ? median : Vector3D.NaN, seconds);
  }
}
