package pdgs.level0.gaps;

import org.jspecify.annotations.Nullable;
import pdgs.time.GpsTime;

/**
 * The pace of some packets with consecutive counts. Times are in nanoseconds.
 *
 * @param error a bound on the relative error of the period
 */
record Rhythm(double period, double error, long shortest, long longest, int day) {
  /** A period less certain than this is not used. */
  private static final double MAX_ERROR = 0.15;

  /** Allows for a unit's oscillator wandering during an outage. */
  private static final double DRIFT = 1e-3;

  /** Null if the packets are too few or too irregular to show one. */
  private static @Nullable Rhythm of(Streak streak, int day) {
    double span = (double) streak.last().lastTime() - (double) streak.first().firstTime();
    if (!streak.timed() || streak.packets() < 4 || span < GpsTime.SECOND / 4.0) {
      return null;
    }
    double error = (double) (streak.longest() - streak.shortest()) / span;
    return error > MAX_ERROR
        ? null
        : new Rhythm(
            span / (double) (streak.packets() - 1),
            error,
            streak.shortest(),
            streak.longest(),
            day);
  }

  /** The rhythm at one end of a streak: the whole's, unless the rate had changed by that end. */
  static @Nullable Rhythm at(Streak streak, CounterRun end) {
    Rhythm whole = of(streak, end.day());
    Rhythm local = of(Streak.of(end), end.day());
    return whole == null || (local != null && local.contradicts(whole)) ? local : whole;
  }

  boolean contradicts(Rhythm other) {
    return Math.abs(period - other.period) > period * (error + other.error + DRIFT);
  }

  /** The packets that were due in a silence. */
  double due(double silence) {
    return silence / period - 1;
  }

  /** How far, in packets, the truth may lie from what was {@link #due}. */
  double tolerance(double silence) {
    return Math.abs(due(silence)) * (error + DRIFT) + (double) (longest - shortest) / period + 0.5;
  }

  /** The most packets that a silence holds, at the fastest that they were seen to come. */
  double room(double silence) {
    return (silence + (double) (longest - shortest)) / (0.9 * (double) Math.max(shortest, 1)) - 1;
  }
}
