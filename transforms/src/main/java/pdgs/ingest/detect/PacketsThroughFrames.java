package pdgs.ingest.detect;

import static pdgs.link.SpacePackets.HEADER;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import pdgs.link.FrameLayout;
import pdgs.link.SpacePackets;

/**
 * Looks for packets that follow one another right through supposed frames. Packets of one size
 * repeat as frames do, and any count in them can pass for a frame's.
 */
final class PacketsThroughFrames {
  static final int NONE = -1;

  private static final int HOPS = 8;
  private static final int MAX_HOPS = 1024;
  private static final int FRAMES = 4;
  private static final int NEAR_COUNT = 64;

  /** Damage may break the series at several places. */
  private static final int PLACES = 12;

  private final byte[] sample;
  private final FrameGrid grid;

  PacketsThroughFrames(byte[] sample, FrameGrid grid) {
    this.sample = sample;
    this.grid = grid;
  }

  /** The fewest bytes that lie between each packet and the next in such a series, or NONE. */
  int gap() {
    for (int at = 0; at + HEADER <= sample.length; at++) {
      if (isHeader(at) && runs(at, 0)) {
        return 0;
      }
    }
    int[] headers =
        IntStream.range(0, PLACES)
            .map(place -> grid.starts().get(place * grid.starts().size() / PLACES))
            .flatMap(from -> IntStream.range(from, from + grid.spacing()))
            .filter(this::isHeader)
            .toArray();
    for (int gap = 1; gap <= FrameLayout.MAX_BYTES; gap++) {
      for (int at : headers) {
        if (runs(at, gap)) {
          return gap;
        }
      }
    }
    return NONE;
  }

  private boolean isHeader(int at) {
    return at + HEADER <= sample.length
        && (sample[at] & 0xF0) == 0
        && SpacePackets.isLikely(sample, at);
  }

  private int next(int at, int gap) {
    return at + SpacePackets.size(sample, at) + gap;
  }

  private boolean runs(int from, int gap) {
    if (!isHeader(next(from, gap))) {
      return false;
    }
    Map<Integer, Integer> places = new HashMap<>();
    int hops = 0;
    int counted = 0;
    int last = from;
    for (int at = from;
        hops < HOPS || (hops < MAX_HOPS && at - from < FRAMES * grid.spacing());
        at = next(at, gap), hops++) {
      if (!isHeader(at)) {
        // A short store may end first.
        return at + HEADER > sample.length
            && 3 * (last - from) > sample.length
            && 2 * counted >= hops;
      }
      Integer earlier = places.put(SpacePackets.identifier(sample, at), at);
      counted += earlier != null && succeeds(earlier, at, gap) ? 1 : 0;
      last = at;
    }
    return 4 * counted >= hops;
  }

  /** Whether two headers of one APID are likely packets', and not a count among frames' data. */
  private boolean succeeds(int earlier, int at, int gap) {
    int step = SpacePackets.count(sample, at) - SpacePackets.count(sample, earlier);
    return step == 1
        || (SpacePackets.isStandalone(sample, at)
            && at - earlier <= 2 * grid.spacing()
            && (gap == 0
                || (step > 0 && (step <= NEAR_COUNT || SpacePackets.size(sample, at) > gap))));
  }
}
