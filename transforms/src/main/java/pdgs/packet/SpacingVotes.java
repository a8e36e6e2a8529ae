package pdgs.packet;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;
import pdgs.mission.Catalogue;

/**
 * The spacings that a stretch may have. Each pair of likely headers votes for the spacing under
 * which the second would come right after the first.
 */
public final class SpacingVotes {
  private static final int[] WORDS = {1, 2, 4, 8, 16};
  private static final int CANDIDATES = 5;

  /** Enough to decide, and a bound on the pairs. */
  private static final int MAX_HEADERS = 4000;

  private SpacingVotes() {}

  /**
   * Those with more votes than none at all, the likeliest first.
   *
   * @param prefix if the user has given it
   * @param word likewise
   */
  public static List<Spacing> candidates(
      Stretch stretch, Catalogue catalogue, @Nullable Integer prefix, @Nullable Integer word) {
    Headers headers = new Headers(stretch, catalogue);
    int[] likely = likely(headers);
    Map<Spacing, Integer> votes = new LinkedHashMap<>();
    for (int each : word == null ? WORDS : new int[] {word}) {
      int[] byPrefix = votes(headers, likely, new Spacing(0, each));
      IntStream.range(0, byPrefix.length)
          .filter(gap -> prefix == null || prefix == gap)
          .forEach(gap -> votes.put(new Spacing(gap, each), byPrefix[gap]));
    }
    int plain = votes.values().iterator().next();
    return votes.entrySet().stream()
        .filter(entry -> entry.getValue() > Math.max(1, plain))
        .sorted(Map.Entry.<Spacing, Integer>comparingByValue().reversed())
        .limit(CANDIDATES)
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * The headers that pass a checksum, or whose identifier comes again with the next count or the
   * same size.
   */
  private static int[] likely(Headers headers) {
    BitSet likely = new BitSet();
    int[] last = new int[headers.identifiers];
    Arrays.fill(last, Headers.NONE);
    for (int header = headers.whole.nextSetBit(0);
        header >= 0;
        header = headers.whole.nextSetBit(header + 1)) {
      int earlier = last[headers.identifier[header]];
      last[headers.identifier[header]] = header;
      boolean recurs =
          earlier != Headers.NONE
              && headers.at[earlier] + headers.size[earlier] <= headers.at[header];
      if (headers.passesChecksum(header)) {
        likely.set(header);
      } else if (recurs && (headers.isStandalone(header) || headers.step(earlier, header) == 1)) {
        likely.set(earlier);
        likely.set(header);
      }
    }
    return likely.stream().limit(MAX_HEADERS).toArray();
  }

  private static int[] votes(Headers headers, int[] likely, Spacing padding) {
    Stretch stretch = headers.stretch;
    int[] starts = Arrays.stream(likely).map(header -> headers.at[header]).toArray();
    int[] votes = new int[Spacing.MAX_PREFIX + 1];
    for (int header : likely) {
      int end =
          headers.at[header]
              + padding.padded(
                  headers.kind(header),
                  stretch.data(),
                  headers.at[header],
                  headers.size[header],
                  stretch.end());
      int next = Arrays.binarySearch(starts, end);
      for (next = next < 0 ? -next - 1 : next;
          next < starts.length && starts[next] - end < votes.length;
          next++) {
        votes[starts[next] - end] += areSpacePackets(stretch.data(), headers.at[header] + headers.size[header], starts[next]) ? 0 : 1;
      }
    }
    return votes;
  }

  /** Packets that the mission cannot read are no prefix, however regular they are. */
  private static boolean areSpacePackets(byte[] data, int from, int to) {
    int at = from;
    while (at + 6 < to && (data[at] & 0xC0) == 0 && (data[at + 2] & 0xC0) == 0xC0) {
      at += 7 + (int) Bits.read(data, 8L * at + 32, 16);
    }
    return at == to && to > from;
  }
}
