package pdgs.level0;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A reference to the packets of one day from {@code from} up to {@code until}: few enough to hold
 * in memory.
 *
 * @param order its place among all the run's batches
 */
public record PacketBatch(int day, long order, SortKey from, SortKey until, List<Extent> extents)
    implements Serializable {
  /** Cuts all the stores' extents into batches. Only days that hold something cost anything. */
  public static List<PacketBatch> plan(List<IndexedStore> stores, Sizes sizes) {
    List<Extent> extents =
        UntimedDuplicates.mark(
            stores.stream().flatMap(store -> store.extents().stream()).toList(), sizes);
    List<PacketBatch> batches = new ArrayList<>();
    extents.stream()
        .sorted(Comparator.comparing(Extent::first))
        .collect(Collectors.groupingBy(Extent::day, TreeMap::new, Collectors.toList()))
        .forEach((day, ofDay) -> planDay(day, ofDay, sizes, batches));
    return batches;
  }

  private static void planDay(
      int day, List<Extent> extents, Sizes sizes, List<PacketBatch> batches) {
    long total = extents.stream().mapToLong(Extent::length).sum();
    long share = total / ((total + sizes.batch() - 1) / sizes.batch());
    List<Extent> open = new ArrayList<>();
    SortKey from = SortKey.FIRST;
    long bytes = 0;
    for (Extent extent : extents) {
      SortKey cut = extent.first();
      if (bytes >= share && cut.compareTo(from) > 0) {
        batches.add(new PacketBatch(day, batches.size(), from, cut, List.copyOf(open)));
        open.removeIf(earlier -> earlier.last().compareTo(cut) < 0);
        from = cut;
        bytes = 0;
      }
      open.add(extent);
      bytes += extent.length();
    }
    batches.add(new PacketBatch(day, batches.size(), from, SortKey.LAST, List.copyOf(open)));
  }
}
