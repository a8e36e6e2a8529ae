package pdgs.level0;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import pdgs.base.Bits;
import pdgs.storage.Scratch;
import pdgs.storage.Spill;
import pdgs.storage.SpillWriter;
import pdgs.time.GpsTime;

/**
 * Finds the copies of untimed packets. Two dumps can file the same one under different times, even
 * days, so sorting does not bring them together. The copy filed under the earliest day is kept, and
 * on one day a store's copy goes before a published one.
 */
final class UntimedDuplicates {
  /** A fingerprint's two halves, and then its extent and its place there. */
  private static final int LONGS = 3;

  private interface Visitor {
    void print(long high, long low, long place);
  }

  private final List<Extent> extents;

  /** An open-addressed set of pairs, in which zero marks a free slot. */
  private final long[] table;

  private UntimedDuplicates(List<Extent> extents, long capacity) {
    this.extents = extents;
    table = new long[2 * Integer.highestOneBit((int) (capacity * 3 + 1024))];
  }

  static List<Extent> mark(List<Extent> extents, Scratch scratch, WorkSizes sizes) {
    List<Extent> marked =
        extents.stream()
            .map(extent -> extent.untimed() == 0 ? extent : extent.withDuplicates(new BitSet(0)))
            .sorted(
                Comparator.comparing((Extent extent) -> extent.first().time() == GpsTime.NONE)
                    .thenComparingInt(Extent::day)
                    .thenComparing(Extent::published)
                    .thenComparing(Extent::first)
                    // Overlapping dumps start a day with the same packet, and arrive in any order.
                    .thenComparingLong(Extent::origin))
            .toList();
    long total = marked.stream().mapToLong(Extent::untimed).sum();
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
    SpillWriter rows = new SpillWriter("fingerprints");
    List<Map.Entry<Long, Spill>> spills = new ArrayList<>();
    long[] count = {0};
    visit(
        (high, low, place) -> {
          rows.add((high >>> 32) % shares, high, low, place);
          if (++count[0] % (atOnce / 2) == 0) {
            spills.addAll(rows.finish(scratch, 0, Map::entry));
          }
        });
    spills.addAll(rows.finish(scratch, 0, Map::entry));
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
    for (int dropped = 0; dropped <= 1; dropped++) {
      for (int number = 0; number < extents.size(); number++) {
        Extent extent = extents.get(number);
        byte[] prints =
            extent.untimed() > 0 && (dropped == 0 || extent.published())
                ? UntimedHashes.read(extent)
                : new byte[0];
        for (int i = 0; i < prints.length / UntimedHashes.SIZE; i++) {
          long high = Bits.getLong(prints, UntimedHashes.SIZE * i);
          if ((high & 1) == dropped) {
            visitor.print(
                high | 1,
                Bits.getLong(prints, UntimedHashes.SIZE * i + 8),
                (long) number << 32 | i);
          }
        }
      }
    }
  }

  private void mark(long high, long low, long place) {
    int mask = table.length - 2;
    int slot = (int) low & mask;
    for (; table[slot] != 0; slot = (slot + 2) & mask) {
      if (table[slot] == high && table[slot + 1] == low) {
        extents.get((int) (place >>> 32)).duplicates().set((int) place);
        return;
      }
    }
    table[slot] = high;
    table[slot + 1] = low;
  }
}
