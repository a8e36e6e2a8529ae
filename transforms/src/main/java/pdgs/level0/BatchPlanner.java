package pdgs.level0;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.SerialFile;

/** Cuts all the stores' extents into batches. Only days that hold something cost anything. */
public final class BatchPlanner {
  private final Scratch scratch;
  private final WorkSizes sizes;
  private final Map<Integer, String> names = new HashMap<>();
  private final List<PacketBatch> batches = new ArrayList<>();

  private BatchPlanner(Scratch scratch, WorkSizes sizes) {
    this.scratch = scratch;
    this.sizes = sizes;
  }

  public static List<PacketBatch> plan(
      List<IndexedStore> stores, Scratch scratch, WorkSizes sizes) {
    BatchPlanner planner = new BatchPlanner(scratch, sizes);
    stores.forEach(store -> planner.names.put(store.number(), store.name()));
    UntimedDuplicates.mark(
            stores.stream().flatMap(store -> store.extents().stream()).toList(), scratch, sizes)
        .stream()
        .sorted(Comparator.comparing(Extent::first))
        .collect(Collectors.groupingBy(Extent::day, TreeMap::new, Collectors.toList()))
        .forEach(planner::planDay);
    return planner.batches;
  }

  private void planDay(int day, List<Extent> extents) {
    long total = extents.stream().mapToLong(Extent::length).sum();
    long share = total / ((total + sizes.batch() - 1) / sizes.batch());
    List<Extent> open = new ArrayList<>();
    SortKey from = SortKey.FIRST;
    long bytes = 0;
    for (Extent extent : extents) {
      SortKey cut = extent.first();
      if (bytes >= share && cut.compareTo(from) > 0) {
        add(day, from, cut, open);
        open.removeIf(earlier -> earlier.last().compareTo(cut) < 0);
        from = cut;
        bytes = 0;
      }
      open.add(extent);
      bytes += extent.length();
    }
    add(day, from, SortKey.LAST, open);
  }

  private void add(int day, SortKey from, SortKey until, List<Extent> extents) {
    Map<Integer, String> own = new HashMap<>();
    extents.forEach(extent -> own.put(extent.store(), requireNonNull(names.get(extent.store()))));
    Location file = scratch.newFile("batch");
    SerialFile.write(file, new PacketBatch.Plan(from, until, extents, own));
    batches.add(new PacketBatch(day, batches.size(), file));
  }
}
