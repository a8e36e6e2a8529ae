package pdgs.ingest.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Keeps the search from making packets of a file that has none. Any large file has a few places
 * that read well, so where the packets found are a small part of a range, they must show more.
 */
record Credibility(Headers headers, Successors successors, BitSet packets) {
  /**
   * Runs of packets that hold one in this many of the bytes that are no fill vouch for the range.
   */
  private static final int SHARE = 4;

  /**
   * Otherwise an APID needs this many packets in runs, of which one that counts by one is worth
   * several.
   */
  private static final int PACKETS = 16;

  private static final int COUNTING_WORTH = 5;

  /** Tables of small numbers read as packets shorter than this, but seldom count by one too. */
  private static final int SIZE = 40;

  private static final int COUNTING_SIZE = 10;

  /** A header that comes again and again within its own packet is part of some other period. */
  static Credibility of(Headers headers, Successors successors, BitSet found) {
    BitSet packets = new BitSet();
    found.stream()
        .filter(
            header ->
                IntStream.range(header + 1, successors.after[header])
                        .filter(
                            inner ->
                                headers.identifier[inner] == headers.identifier[header]
                                    && headers.size[inner] == headers.size[header])
                        .count()
                    < 2)
        .forEach(packets::set);
    Credibility credibility = new Credibility(headers, successors, packets);
    credibility.dropStraySegments();
    return credibility;
  }

  /**
   * Small numbers read as short segments, and a few may lead out of damage to the next packet. A
   * true segment has others of its APID, or the first byte of the store's standalone packets.
   */
  private void dropStraySegments() {
    int[] standalones = packets.stream().filter(headers::isStandalone).toArray();
    if (2 * standalones.length < packets.cardinality()) {
      return;
    }
    BitSet families = new BitSet();
    Arrays.stream(standalones).map(headers::family).forEach(families::set);
    int[] byApid = new int[headers.catalogue.apids()];
    packets.stream().forEach(header -> byApid[headers.apid(header)]++);
    IntPredicate isStray =
        header ->
            byApid[headers.apid(header)] == 1
                && !families.get(headers.family(header))
                && !headers.passesChecksum(header);
    runs().stream()
        .filter(run -> !headers.range.startsStore() || run[0] != successors.first)
        .flatMapToInt(run -> Arrays.stream(run).takeWhile(isStray))
        .forEach(packets::clear);
  }

  /** All the packets, or else the runs that have a credible APID. */
  BitSet credible() {
    List<int[]> runs = runs();
    int[] joined = runs.stream().filter(this::isHeld).flatMapToInt(Arrays::stream).toArray();
    long explained =
        Arrays.stream(joined)
            .mapToLong(
                header -> content(headers.at[header], headers.at[header] + headers.size[header]))
            .sum();
    if (SHARE * explained >= content(headers.range.from(), headers.range.to())) {
      return packets;
    }
    int[] byApid = new int[headers.catalogue.apids()];
    Map<Integer, Integer> last = new HashMap<>();
    for (int header : joined) {
      Integer earlier = last.put(headers.apid(header), header);
      boolean counts = earlier != null && headers.step(earlier, header) == 1;
      if (headers.size[header] >= (counts ? COUNTING_SIZE : SIZE)) {
        byApid[headers.apid(header)] += counts ? COUNTING_WORTH : 1;
      }
    }
    BitSet kept = new BitSet();
    runs.stream()
        .filter(
            run ->
                Arrays.stream(run)
                    .anyMatch(
                        header ->
                            byApid[headers.apid(header)] >= PACKETS
                                || (run.length > 1 && headers.passesChecksum(header))))
        .flatMapToInt(Arrays::stream)
        .forEach(kept::set);
    return kept;
  }

  private List<int[]> runs() {
    int[] all = packets.stream().toArray();
    List<int[]> runs = new ArrayList<>();
    for (int start = 0, i = 0; i < all.length; i++) {
      if (i + 1 == all.length || successors.next[all[i]] != all[i + 1]) {
        runs.add(Arrays.copyOfRange(all, start, i + 1));
        start = i + 1;
      }
    }
    return runs;
  }

  /** Whether some length in a run is borne out, by another packet or by the store's end. */
  private boolean isHeld(int[] run) {
    return run.length > 1
        || (headers.range.endsStore() && successors.next[run[0]] == successors.end)
        || (headers.range.startsStore() && run[0] == successors.first);
  }

  /** The bytes that differ from the one before, as fill does not. */
  private long content(int from, int to) {
    byte[] data = headers.range.data();
    long count = 0;
    for (int i = from + 1; i < to; i++) {
      count += data[i] == data[i - 1] ? 0 : 1;
    }
    return count;
  }
}
