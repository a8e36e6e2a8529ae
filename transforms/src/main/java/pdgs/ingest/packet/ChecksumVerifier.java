package pdgs.ingest.packet;

import java.util.ArrayList;
import java.util.List;
import pdgs.base.Bits;
import pdgs.mission.Checksum;

/**
 * Verifies checksums within one array, in time linear in its size however many are asked for.
 *
 * <p>Damage can hold a header every few bytes, each claiming 64 kB. So where a range overlaps an
 * earlier one, running states are kept for every byte, and any range then costs a constant.
 */
final class ChecksumVerifier {
  private static final int MAX_FAILED_HASHES = 16;

  private final Checksum checksum;
  private final List<Integer> failedEnds = new ArrayList<>();
  private int[] states = new int[0];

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
    failedEnds.clear();
  }

  boolean holds(byte[] data, int at, int size) {
    if (checksum == Checksum.MD5_TLV) {
      return md5Holds(data, at, size);
    }
    int end = at + size - checksum.size();
    int actual = at >= reached ? checksum.of(data, at, end - at) : fromStates(data, at, end);
    reached = Math.max(reached, end);
    return actual == (int) Bits.read(data, 8L * end, 8 * checksum.size());
  }

  /**
   * A hash has no running states, so the work is bounded by refusing a byte that many failed ones
   * already cover.
   */
  private boolean md5Holds(byte[] data, int at, int size) {
    failedEnds.removeIf(end -> end <= at);
    if (!Checksum.endsInMd5(data, at + size) || failedEnds.size() >= MAX_FAILED_HASHES) {
      return false;
    }
    boolean holds = Checksum.md5Holds(data, at, size);
    if (!holds) {
      failedEnds.add(at + size);
    }
    return holds;
  }

  private int fromStates(byte[] data, int at, int end) {
    if (states.length < data.length) {
      states = new int[data.length];
      last = -1;
    }
    if (at < first || at > last) {
      first = at;
      last = at;
      states[at] = 0;
    }
    for (; last < end; last++) {
      states[last + 1] = checksum.next(states[last], data[last]);
    }
    return checksum.between(states[at], states[end], end - at);
  }
}
