package pdgs.level0.gaps;

import java.math.BigInteger;

/** The arithmetic of a counter that wraps at a power of two, and adds a step for each packet. */
final class Counter {
  /** A count that skips no more than this is too near to be chance. */
  static final int FEW = 64;

  private final int modulus;
  private final int step;

  /** The greatest common divisor of the step and the modulus. */
  private final int grain;

  private final long inverse;

  Counter(int modulus, int step) {
    this.modulus = modulus;
    this.step = step;
    grain = Integer.lowestOneBit(step);
    inverse = BigInteger.valueOf(step / grain).modInverse(BigInteger.valueOf(turn())).longValue();
  }

  int step() {
    return step;
  }

  /** The packets after which a count comes again. */
  int turn() {
    return modulus / grain;
  }

  int next(int count) {
    return (count + step) & (modulus - 1);
  }

  int previous(int count) {
    return (count - step) & (modulus - 1);
  }

  /** How far the counter rose from one count to another, whole turns aside. */
  int rise(int from, int to) {
    return (to - from) & (modulus - 1);
  }

  /** Whether any number of steps leads from one count to the other. */
  private boolean connects(int from, int to) {
    return rise(from, to) % grain == 0;
  }

  /** The packets between two counts, whole turns aside; a whole turn if they do not connect. */
  int skipped(int from, int to) {
    return connects(from, to)
        ? (int) ((rise(from, to) / grain * inverse - 1) & (turn() - 1))
        : turn();
  }

  int skipped(Streak before, Streak after) {
    return skipped(before.lastCount(), after.firstCount());
  }

  /** The most packets that count as few: {@link #FEW}, unless that is much of a turn. */
  int few() {
    return Math.min(FEW, turn() / 4);
  }
}
