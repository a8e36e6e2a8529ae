package pdgs.level0;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import pdgs.base.Bits;
import pdgs.time.GpsTime;

/**
 * Finds the copies of untimed packets. Two dumps can file the same one under different times, even
 * days, so sorting does not bring them together. The copy filed under the earliest day is kept, and
 * on one day a store's copy goes before a published one.
 */
final class UntimedDuplicates {

  private UntimedDuplicates() {}

  static List<Extent> mark(List<Extent> extents, Sizes sizes) {
    // Fingerprints held at once. More take several passes, each over a share of them.
    int perPass = sizes.batch() / 5;
    List<Extent> marked =
        new ArrayList<>(
            extents.stream()
                .map(
                    extent -> extent.untimed() == 0 ? extent : extent.withDuplicates(new BitSet(0)))
                .toList());
    marked.sort(
        Comparator.comparing((Extent extent) -> extent.first().time() == GpsTime.NONE)
            .thenComparingInt(Extent::day)
            .thenComparing(Extent::published)
            .thenComparing(Extent::first));
    long total = marked.stream().mapToLong(Extent::untimed).sum();
    long passes = (total + perPass - 1) / perPass;
    for (long pass = 0; pass < passes; pass++) {
      long[] table = new long[2 * Integer.highestOneBit((int) (total / passes * 3 + 1024))];
      // A packet that is to be dropped must not stand for its copies, so those come last.
      for (Extent extent : marked) {
        mark(extent, 0, table, pass, passes);
      }
      for (Extent extent : marked) {
        if (extent.published()) {
          mark(extent, 1, table, pass, passes);
        }
      }
    }
    return marked;
  }

  private static void mark(Extent extent, int dropped, long[] table, long pass, long passes) {
    byte[] prints = extent.untimed() == 0 ? new byte[0] : Fingerprints.read(extent);
    for (int i = 0; i < extent.untimed(); i++) {
      long high = Bits.getLong(prints, Fingerprints.SIZE * i);
      if ((high & 1) == dropped
          && (high >>> 32) % passes == pass
          && !add(table, high | 1, Bits.getLong(prints, Fingerprints.SIZE * i + 8))) {
        extent.duplicates().set(i);
      }
    }
  }

  /**
   * Adds to an open-addressed set of pairs, in which zero marks a free slot. Returns whether the
   * pair is new.
   */
  private static boolean add(long[] table, long high, long low) {
    int mask = table.length - 2;
    int slot = (int) low & mask;
    for (; table[slot] != 0; slot = (slot + 2) & mask) {
      if (table[slot] == high && table[slot + 1] == low) {
        return false;
      }
    }
    table[slot] = high;
    table[slot + 1] = low;
    return true;
  }
}
