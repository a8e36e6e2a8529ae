package pdgs.flight.attitude;

import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.screening.OutlierReason;
import pdgs.flight.screening.Series;
import pdgs.mission.StarTracker;
import pdgs.time.GpsTime;

/** Star trackers' samples, judged by their rates, their past and each other. */
final class AttitudeSeries implements Series {
  static final Rules RULES =
      new Rules(
          Continuity.REACH,
          30 * GpsTime.SECOND,
          Continuity.RATE_ERROR,
          600 * GpsTime.SECOND,
          1800 * GpsTime.SECOND,
          false);

  /** Trackers agree within this many times the worst noise. */
  private static final double MAX_SIGMAS = 12;

  /** How far a mounting may be off, after launch and before it is calibrated. */
  private static final double MISALIGNMENT = Math.toRadians(0.2);

  private final Turns turns;
  private final AttitudeSamples samples;
  private final Continuity continuity;
  private final BitSet frozen;

  /** By unit; null for one whose mounting is not known. */
  private final @Nullable Quaternion[] fromBody;

  private final double agreement;

  AttitudeSeries(Turns turns, Map<Integer, StarTracker> trackers) {
    this.turns = turns;
    samples = turns.samples;
    continuity = new Continuity(turns, new TrackerNoise(turns, trackers));
    frozen = new Repeats(turns, continuity).frozen();
    fromBody = new Quaternion[1 + trackers.keySet().stream().max(Integer::compare).orElse(0)];
    trackers.forEach((unit, tracker) -> fromBody[unit] = Quaternion.of(tracker.toBody()).inverse());
    agreement = agreement(trackers);
  }

  /** The angle within which trackers agree, in radians. */
  static double agreement(Map<Integer, StarTracker> trackers) {
    return MAX_SIGMAS
        * TrackerNoise.ARCSECOND
        * trackers.values().stream()
            .flatMap(tracker -> tracker.noise().stream())
            .max(Double::compare)
            .orElse(0.0);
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
    return samples.unit(sample);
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
    double seconds = turns.seconds(earlier, later);
    double rate =
        Math.max(turns.reportedRate(earlier).getNorm(), turns.reportedRate(later).getNorm());
    double most =
        Double.isNaN(rate) ? Continuity.MAX_RATE * seconds : Continuity.mostTurn(rate, seconds);
    return !(angle(earlier, samples.quaternion(earlier), later) > MISALIGNMENT + most);
  }

  @Override
  public Agreement compare(int earlier, int later) {
    int next = turns.order.next(earlier);
    double angle;
    if (time(earlier) == time(later)) {
      angle = angle(earlier, samples.quaternion(earlier), later);
    } else if (next > later && !frozen.get(next) && follows(earlier, next)) {
      angle = angle(earlier, turns.at(time(later), earlier, next), later);
    } else {
      angle = Double.NaN;
    }
    if (Double.isNaN(angle)) {
      return Agreement.UNKNOWN;
    }
    if (angle <= agreement) {
      return Agreement.AGREE;
    }
    return angle <= MISALIGNMENT ? Agreement.NEAR : Agreement.APART;
  }

  /** Between the bodies that a sample's tracker sees and another sample; NaN with no mounting. */
  private double angle(int sample, Quaternion seen, int other) {
    Quaternion one = fromBody(sample);
    Quaternion two = fromBody(other);
    return one == null || two == null
        ? Double.NaN
        : seen.times(one)
            .inverse()
            .times(samples.quaternion(other).times(two))
            .rotationVector()
            .getNorm();
  }

  private @Nullable Quaternion fromBody(int sample) {
    return unit(sample) < fromBody.length ? fromBody[unit(sample)] : null;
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
