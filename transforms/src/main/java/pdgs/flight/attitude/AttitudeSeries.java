package pdgs.flight.attitude;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.screening.OutlierReason;
import pdgs.flight.screening.Series;
import pdgs.mission.AttitudeLimits;
import pdgs.time.GpsTime;

/** Star trackers' samples, judged by their rates, their past and each other. */
final class AttitudeSeries implements Series {
  static final Rules RULES =
      new Rules(
          Turns.NEAR,
          30 * GpsTime.SECOND,
          Continuity.RATE_ERROR,
          600 * GpsTime.SECOND,
          1800 * GpsTime.SECOND,
          false);

  /** Trackers agree within this many times the worst noise. */
  private static final double MAX_SIGMAS = 12;

  /** How far a mounting may be off, after launch and before it is calibrated. */
  private static final double MISALIGNMENT = Math.toRadians(0.2);

  /** A tracker takes at least this many seconds to bend by the most that it can. */
  private static final double BENDING = 400;

  private final Turns turns;
  private final CorrectedSamples samples;
  private final IntFunction<Vector3D> noise;
  private final AttitudeLimits limits;
  private final Continuity continuity;
  private final BitSet frozen;

  AttitudeSeries(Turns turns, IntFunction<Vector3D> noise, AttitudeLimits limits) {
    this.turns = turns;
    this.noise = noise;
    this.limits = limits;
    samples = turns.samples;
    continuity = new Continuity(turns, noise, limits);
    frozen = new Repeats(turns, continuity).frozen();
  }

  /** The angle within which two trackers with these noises agree, in radians. */
  static double agreement(Vector3D one, Vector3D other) {
    return MAX_SIGMAS * Math.max(one.getNormInf(), other.getNormInf());
  }

  @Nullable OutlierReason ownFault(int sample) {
    if (samples.isMistimed(sample)) {
      return OutlierReason.TIME;
    }
    return frozen.get(sample) ? OutlierReason.FROZEN : null;
  }

  @Override
  public Rules rules() {
    return RULES;
  }

  @Override
  public int size() {
    return samples.size();
  }

  @Override
  public long time(int sample) {
    return samples.time(sample);
  }

  @Override
  public int unit(int sample) {
    return samples.trackNumber(sample);
  }

  @Override
  public boolean isNear(int earlier, int later) {
    return turns.isNear(earlier, later);
  }

  @Override
  public boolean follows(int earlier, int later) {
    return continuity.follows(earlier, later);
  }

  @Override
  public boolean links(int earlier, int later) {
    if (unit(earlier) == unit(later)) {
      return continuity.links(earlier, later);
    }
    if (!areComparable(earlier, later)) {
      return true;
    }
    double rate =
        Math.max(turns.reportedRate(earlier).getNorm(), turns.reportedRate(later).getNorm());
    double turn =
        samples.body(earlier).inverse().times(samples.body(later)).rotationVector().getNorm();
    // A new mounting may be a better figure for a tracker that has not moved.
    return turn <= MISALIGNMENT + continuity.mostTurn(rate, turns.seconds(earlier, later))
        || (samples.track(earlier).unit == samples.track(later).unit
            && continuity.links(earlier, later));
  }

  @Override
  public boolean nearlyLinks(int earlier, int later) {
    return unit(earlier) == unit(later) && continuity.nearlyLinks(earlier, later);
  }

  private boolean areComparable(int one, int other) {
    return samples.track(one).isMounted
        && samples.track(other).isMounted
        && samples.track(one).sharesClockWith(samples.track(other));
  }

  @Override
  public Agreement compare(int earlier, int later) {
    double angle = difference(earlier, later).getNorm();
    double agreement = agreement(noise.apply(earlier), noise.apply(later));
    if (Double.isNaN(angle)) {
      return Agreement.UNKNOWN;
    }
    if (angle <= agreement) {
      return Agreement.AGREE;
    }
    if (angle <= agreement + limits.maxBend()) {
      return Agreement.BENT;
    }
    return angle <= MISALIGNMENT ? Agreement.NEAR : Agreement.APART;
  }

  @Override
  public Optional<Boolean> differAlike(Pair before, Pair after) {
    boolean swapped = unit(before.earlier()) != unit(after.earlier());
    if (unit(before.earlier()) != unit(swapped ? after.later() : after.earlier())
        || unit(before.later()) != unit(swapped ? after.earlier() : after.later())) {
      return Optional.empty();
    }
    double change =
        difference(before.earlier(), before.later())
            .add(swapped ? 1 : -1, difference(after.earlier(), after.later()))
            .getNorm();
    double bend =
        limits.maxBend() * Math.min(2, turns.seconds(before.later(), after.later()) / BENDING);
    return Optional.of(
        change <= bend + agreement(noise.apply(after.earlier()), noise.apply(after.later())));
  }

  /**
   * The turn from the body that one sample's tracker sees to another sample's, at that one's time;
   * NaN if that is not known.
   */
  private Vector3D difference(int earlier, int later) {
    if (!areComparable(earlier, later)) {
      return Vector3D.NaN;
    }
    Quaternion seen =
        time(earlier) == time(later) ? samples.quaternion(earlier) : carried(earlier, later);
    return seen == null
        ? Vector3D.NaN
        : seen.times(samples.track(earlier).fromBody)
            .inverse()
            .times(samples.body(later))
            .rotationVector();
  }

  /** Null unless the tracker's next sample follows, and the turn to it is steady enough to tell. */
  private @Nullable Quaternion carried(int earlier, int later) {
    int next = turns.order.next(earlier);
    if (next <= later || frozen.get(next) || !follows(earlier, next)) {
      return null;
    }
    Vector3D sigma = noise.apply(earlier);
    double share = turns.seconds(earlier, later) / turns.seconds(earlier, next);
    double bow =
        turns.bow(
            turns.order.previous(earlier),
            earlier,
            next,
            turns.order.next(next),
            sigma,
            limits.maxAcceleration());
    return bow * share * (1 - share) > agreement(sigma, sigma) / 4
        ? null
        : turns.at(time(later), earlier, next);
  }

  @Override
  public double departure(int earlier, int later) {
    return Axes.of(axis -> turns.misfit(earlier, later, axis)).getNorm();
  }

  @Override
  public double misfit(int earlier, int later, int axis) {
    double misfit = turns.misfit(earlier, later, axis);
    return Double.isNaN(misfit) ? 0 : misfit;
  }

  @Override
  public double allowance(int sample, int axis) {
    return continuity.allowance(sample, axis);
  }

  @Override
  public double leeway(int earlier, int later) {
    return continuity.leeway(earlier, later);
  }
}
