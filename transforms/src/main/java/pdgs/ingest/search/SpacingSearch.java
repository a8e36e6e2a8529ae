package pdgs.ingest.search;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;
import pdgs.ingest.packet.Spacing;
import pdgs.mission.Catalogue;
import pdgs.mission.PacketKind;

/**
 * Finds what lies between a store's packets. Of the spacings under which packets follow one
 * another, the best leaves least to be framing: a longer prefix could swallow whole packets.
 *
 * @param prefix if the user has given it
 * @param word likewise
 */
public record SpacingSearch(
    SearchRange range, Catalogue catalogue, @Nullable Integer prefix, @Nullable Integer word) {
  private static final List<Integer> WORDS = List.of(1, 2, 4, 8, 16);
  private static final int CANDIDATES = 2;

  /** Enough to decide, and a bound on the work. */
  private static final int MAX_HEADERS = 2000;

  /** No padding and no prefix come first, to win a tie. */
  private Stream<Spacing> all() {
    List<Integer> words = word == null ? WORDS : List.of(word);
    IntStream prefixes =
        prefix == null ? IntStream.rangeClosed(0, Spacing.MAX_PREFIX) : IntStream.of(prefix);
    return prefixes.boxed().flatMap(bytes -> words.stream().map(each -> new Spacing(bytes, each)));
  }

  /**
   * The spacing under which a plain walk goes from the store's start through the whole range, if
   * any.
   */
  public @Nullable Spacing exact() {
    PlainWalk walk = new PlainWalk(catalogue);
    Spacing best = all().findFirst().orElseThrow();
    int[] plain = range.startsStore() ? walk.follow(range, best, true) : null;
    if (!range.startsStore() || (plain != null && !areAllSegments(plain))) {
      return range.startsStore() ? best : null;
    }
    long bestWeight = plain == null ? 0 : range.to();
    for (Spacing spacing : (Iterable<Spacing>) all()::iterator) {
      int[] packets = walk.tile(range, spacing, true);
      long weight = packets == null ? 0 : weight(packets);
      if (weight > bestWeight) {
        best = spacing;
        bestWeight = weight;
      }
    }
    return bestWeight > 0 ? best : null;
  }

  /** A record's number and length read as the header of a segment, around the true packet. */
  private boolean areAllSegments(int[] packets) {
    return Arrays.stream(packets).allMatch(at -> kindAt(at).isSegment(range.data(), at));
  }

  private PacketKind kindAt(int at) {
    return requireNonNull(catalogue.kindAt(range.data(), at, range.end() - at));
  }

  /** Zero for a walk that could be chance, of which so many spacings give plenty. */
  private long weight(int[] packets) {
    byte[] data = range.data();
    Set<Integer> apids = new HashSet<>();
    int standalones = 0;
    long weight = 0;
    for (int i = 0; i < packets.length; i++) {
      PacketKind kind = kindAt(packets[i]);
      int size = kind.size(data, packets[i]);
      if (i + 1 < packets.length && areSpacePackets(packets[i] + size, packets[i + 1])) {
        return 0;
      }
      boolean standalone = !kind.isSegment(data, packets[i]);
      apids.add(kind.apid(data, packets[i]));
      standalones += standalone ? 1 : 0;
      weight += weight(size, standalone);
    }
    boolean endsStore = range.endsStore() && range.to() == range.end();
    return (packets.length > 2 && 2 * apids.size() <= packets.length)
            || (endsStore && standalones > 1 && 2 * standalones > packets.length)
        ? weight
        : 0;
  }

  /**
   * A prefix of zeros and a length can read as the header of a longer packet, but not of a
   * standalone one.
   */
  private static long weight(int size, boolean standalone) {
    return standalone ? 2L * size : size;
  }

  /** Packets that the mission cannot read are no prefix, however regular they are. */
  private boolean areSpacePackets(int from, int to) {
    byte[] data = range.data();
    int at = from;
    while (at + 6 < to && (data[at] & 0xC0) == 0 && (data[at + 2] & 0xC0) == 0xC0) {
      at += 7 + (int) Bits.read(data, 8L * at + 32, 16);
    }
    return at == to && to > from && prefix == null;
  }

  /** For a damaged store: the spacings under which most bytes lie in series of likely packets. */
  public List<Spacing> likely() {
    Headers headers = new Headers(range, catalogue);
    // Data that repeats gives false series, which may hold more bytes than the true one, but seldom
    // count by one.
    return Stream.of(true, false)
        .flatMap(counting -> likely(headers, likelyHeaders(headers, counting)))
        .distinct()
        .toList();
  }

  private Stream<Spacing> likely(Headers headers, int[] likely) {
    int[] fromByte = new int[range.to() + 1];
    for (int at = range.to(), i = likely.length; at >= 0; at--) {
      i -= i > 0 && headers.at[likely[i - 1]] == at ? 1 : 0;
      fromByte[at] = i;
    }
    return all()
        .map(spacing -> Map.entry(spacing, inSeries(headers, likely, fromByte, spacing)))
        .filter(entry -> entry.getValue() > 0)
        .sorted(Map.Entry.<Spacing, Long>comparingByValue().reversed())
        .limit(CANDIDATES)
        .map(Map.Entry::getKey);
  }

  /** Those that pass a checksum, or whose identifier comes again after their end and not before. */
  private static int[] likelyHeaders(Headers headers, boolean counting) {
    BitSet likely = new BitSet();
    int[] last = new int[headers.identifiers];
    Arrays.fill(last, Headers.NONE);
    for (int header = headers.whole.nextSetBit(0);
        header >= 0;
        header = headers.whole.nextSetBit(header + 1)) {
      int earlier = last[headers.identifier[header]];
      last[headers.identifier[header]] = header;
      if (headers.passesChecksum(header)) {
        likely.set(header);
      } else if (earlier != Headers.NONE
          && headers.at[earlier] + headers.size[earlier] <= headers.at[header]
          && (counting ? headers.step(earlier, header) == 1 : !headers.isContinuation(header))) {
        likely.set(earlier);
        likely.set(header);
      }
    }
    return likely.stream().limit(MAX_HEADERS).toArray();
  }

  /** The greatest weight of packets that do not overlap, and each start a series of three. */
  private long inSeries(Headers headers, int[] likely, int[] fromByte, Spacing spacing) {
    long[] best = new long[likely.length + 1];
    boolean[] followed = new boolean[likely.length];
    for (int i = likely.length - 1; i >= 0; i--) {
      int header = likely[i];
      int end = headers.at[header] + headers.size[header];
      int due = end + spacing.padding(headers.size[header]) + spacing.prefix();
      int next = fromByte[Math.min(due, range.to())];
      followed[i] =
          next < likely.length && headers.at[likely[next]] == due && !areSpacePackets(end, due);
      long taken =
          followed[i] && followed[next]
              ? best[next] + weight(headers.size[header], headers.isStandalone(header))
              : 0;
      best[i] = Math.max(best[i + 1], taken);
    }
    return best[0];
  }
}
