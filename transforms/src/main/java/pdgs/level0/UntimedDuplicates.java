package pdgs.level0;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Bits;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.storage.Spill;
import pdgs.storage.SpillWriter;

/**
 * Finds the copies of untimed packets. Two dumps can file the same one under different times, even
 * days, so sorting does not bring them together. The copy filed under the earliest day is kept, and
 * on one day a store's copy goes before a published one.
 */
final class UntimedDuplicates {
  /** A fingerprint's two halves, and then its list of extents and its place there. */
  private static final int LONGS = 3;

  private interface Visitor {
    void print(long high, long low, long place);
  }

  private final List<ExtentList> lists;

  /** An open-addressed set of pairs, in which zero marks a free slot. */
  private final long[] table;

  private UntimedDuplicates(List<ExtentList> lists, long capacity) {
    this.lists = lists;
    table = new long[2 * Integer.highestOneBit((int) (capacity * 3 + 1024))];
  }

  static List<ExtentList> mark(List<ExtentList> lists, Scratch scratch, WorkSizes sizes) {
    List<ExtentList> marked =
        lists.stream().map(list -> list.withDuplicates(new BitSet(0))).toList();
    long total = marked.stream().mapToLong(ExtentList::untimed).sum();
    int atOnce = sizes.batch() / 8;
    long shares = Math.max(1, (total + atOnce - 1) / atOnce);
    UntimedDuplicates finder = new UntimedDuplicates(marked, total / shares);
    if (shares == 1) {
      finder.visit(finder::mark);
    } else {
      finder.markByShares(shares, atOnce, scratch);
    }
    return marked;
  }

  /** More fingerprints than fit in memory are first shared out by their values, in one pass. */
  private void markByShares(long shares, int atOnce, Scratch scratch) {
    SpillWriter rows = new SpillWriter();
    List<Map.Entry<Long, Spill>> spills = new ArrayList<>();
    long[] count = {0};
    try (SharedFile file = new SharedFile(scratch.newFile("fingerprints"))) {
      visit(
          (high, low, place) -> {
            rows.add((high >>> 32) % shares, high, low, place);
            if (++count[0] % (atOnce / 2) == 0) {
              spills.addAll(rows.finish(file, 0, Map::entry));
            }
          });
      spills.addAll(rows.finish(file, 0, Map::entry));
    }
    for (List<Map.Entry<Long, Spill>> share :
        spills.stream().collect(Collectors.groupingBy(Map.Entry::getKey)).values()) {
      Arrays.fill(table, 0);
      for (Map.Entry<Long, Spill> spill : share) {
        long[] prints = spill.getValue().rows();
        for (int at = 0; at < prints.length; at += LONGS) {
          mark(prints[at], prints[at + 1], prints[at + 2]);
        }
      }
    }
  }

  /** A packet that is to be dropped must not stand for its copies, so those come last. */
  private void visit(Visitor visitor) {
    // Day 0 holds what has no time at all, which yields to every dated copy.
    Map<Long, List<Integer>> byDay =
        IntStream.range(0, lists.size())
            .boxed()
            .filter(number -> lists.get(number).untimed() > 0)
            .collect(
                Collectors.groupingBy(
                    number ->
                        lists.get(number).day() == 0 ? Long.MAX_VALUE : lists.get(number).day(),
                    TreeMap::new,
                    Collectors.toList()));
    byDay.values().forEach(day -> visit(day.stream(), 0, visitor));
    byDay
        .values()
        .forEach(
            day ->
                visit(
                    day.stream().filter(number -> lists.get(number).store() == Extent.PUBLISHED),
                    1,
                    visitor));
  }

  /** An extent, and the place of its first fingerprint. */
  private record Placed(Extent extent, long place) {}

  private void visit(Stream<Integer> ofDay, int dropped, Visitor visitor) {
    List<Placed> all = new ArrayList<>();
    for (int number : ofDay.toList()) {
      long place = (long) number << 32;
      for (Extent extent : lists.get(number).stored().read()) {
        if (extent.untimed() > 0) {
          all.add(new Placed(extent, place));
          place += extent.untimed();
        }
      }
    }
    // Overlapping dumps start a day with the same packet, and arrive in any order.
    all.sort(
        Comparator.comparing(
            Placed::extent,
            Comparator.comparing(Extent::published)
                .thenComparing(Extent::first)
                .thenComparingLong(Extent::origin)));
    for (Placed each : all) {
      byte[] prints = UntimedHashes.read(each.extent);
      for (int i = 0; i < each.extent.untimed(); i++) {
        long high = Bits.getLong(prints, UntimedHashes.SIZE * i);
        if ((high & 1) == dropped) {
          visitor.print(high | 1, Bits.getLong(prints, UntimedHashes.SIZE * i + 8), each.place + i);
        }
      }
    }
  }

  private void mark(long high, long low, long place) {
    int mask = table.length - 2;
    int slot = (int) low & mask;
    for (; table[slot] != 0; slot = (slot + 2) & mask) {
      if (table[slot] == high && table[slot + 1] == low) {
        lists.get((int) (place >>> 32)).duplicates().set((int) place);
        return;
      }
    }
    table[slot] = high;
    table[slot + 1] = low;
  }
}
