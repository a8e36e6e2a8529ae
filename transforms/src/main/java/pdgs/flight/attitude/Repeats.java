package pdgs.flight.attitude;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import pdgs.flight.screening.UnitOrder;
import pdgs.time.GpsTime;

/**
 * Finds the samples that repeat a quaternion to the last bit while the spacecraft turns. A repeat
 * alone is no fault: inertial pointing gives it too, where the numbers are coarser than the noise.
 */
record Repeats(Turns turns, Continuity continuity) {
  /** No working tracker repeats itself for this long. */
  static final long LONGEST = 300 * GpsTime.SECOND;

  /** A step that is a turn, and not the last bit of a coarse number. */
  private static final double CLEAR_STEP = 10 * Track.ARCSECOND;

  private static final double TURNING = 2 * Continuity.RATE_ERROR;

  BitSet frozen() {
    BitSet frozen = new BitSet();
    UnitOrder order = turns.order;
    for (int i = 0; i < turns.samples.size(); i++) {
      if (isRepeated(i) && (order.previous(i) < 0 || !isRepeated(order.previous(i)))) {
        int first = i;
        int[] repeats =
            IntStream.iterate(i, this::isRepeated, order::next).map(order::next).toArray();
        if (isFrozen(first, repeats)) {
          Arrays.stream(repeats).filter(at -> turns.seconds(first, at) > 0).forEach(frozen::set);
        }
      }
    }
    return frozen;
  }

  private boolean isRepeated(int sample) {
    return turns.isRepeated(sample) && turns.isNear(sample, turns.order.next(sample));
  }

  private boolean isFrozen(int first, int[] repeats) {
    int last = repeats[repeats.length - 1];
    int next = turns.order.next(last);
    return turns.seconds(first, last) > LONGEST / 1e9
        || 2
                * Arrays.stream(repeats)
                    .filter(at -> turns.reportedRate(at).getNorm() > TURNING)
                    .count()
            > repeats.length
        || (next >= 0 && turns.isNear(last, next) && !continuity.follows(last, next))
        || stopsDead(first);
  }

  /** Whether it was turning, and had noise, up to this very sample. */
  private boolean stopsDead(int first) {
    int[] past = IntStream.iterate(first, at -> at >= 0, turns.order::previous).limit(5).toArray();
    return past.length == 5
        && turns.isNear(past[4], first)
        && turns.between(past[1], first).getNorm()
            > Math.max(CLEAR_STEP, TURNING * turns.seconds(past[1], first))
        && turns.kink(past[3]).getNorm() > Track.ARCSECOND / 10;
  }
}
