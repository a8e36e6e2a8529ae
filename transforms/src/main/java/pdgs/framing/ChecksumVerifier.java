package pdgs.framing;

import pdgs.mission.Checksum;

/**
 * Verifies checksums within one array, in time linear in its size however many are asked for.
 *
 * <p>Damage can hold a header every few bytes, each claiming 64 kB. So where a range overlaps an
 * earlier one, running states are kept for every byte, and any range then costs a constant.
 */
final class ChecksumVerifier {
  private final Checksum checksum;
  private char[] states = new char[0];

  /** {@code states[i]} is the state before byte i, from {@code first} to {@code last}. */
  private int first;

  private int last = -1;

  /** The end of the furthest range checked directly. */
  private int reached;

  ChecksumVerifier(Checksum checksum) {
    this.checksum = checksum;
  }

  /** Forgets the array, whose bytes have moved. */
  void reset() {
    last = -1;
    reached = 0;
  }

  boolean holds(byte[] data, int at, int size) {
    int end = at + size - checksum.size();
    int actual = at >= reached ? checksum.of(data, at, end - at) : fromStates(data, at, end);
    reached = Math.max(reached, end);
    return actual == (((data[end] & 0xFF) << 8) | (data[end + 1] & 0xFF));
  }

  private int fromStates(byte[] data, int at, int end) {
    if (states.length < data.length) {
      states = new char[data.length];
      last = -1;
    }
    if (at < first || at > last) {
      first = at;
      last = at;
      states[at] = 0;
    }
    for (; last < end; last++) {
      states[last + 1] = (char) checksum.next(states[last], data[last]);
    }
    return checksum.between(states[at], states[end], end - at);
  }
}
