package pdgs.level0;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.storage.Stored;

/** Cuts the stores' extents into batches, a day at a time, and shares those among tasks. */
public record BatchPlanner(Scratch scratch, WorkSizes sizes) {
  /** A day of more batches than this is large: its tables are written in place. */
  private static final int SMALL_DAY = 10;

  /** A large day has about this many tasks, so it is cut the same way on any cluster. */
  private static final int TASKS = 16;

  private static final int MAX_BATCHES_PER_TASK = 20;

  /**
   * What the stores have of one day.
   *
   * @param number its place among the run's days
   * @param order that of its first batch
   */
  public record Day(
      int day, int number, long order, List<ExtentList> lists, Map<Integer, String> names)
      implements Serializable {}

  /** Only days that hold something cost anything. */
  public List<Day> days(List<IndexedStore> stores) {
    Map<Integer, String> names = new HashMap<>();
    stores.forEach(store -> names.put(store.number(), store.name()));
    List<Day> days = new ArrayList<>();
    long order = 0;
    for (List<ExtentList> lists :
        UntimedDuplicates.mark(
                stores.stream().flatMap(store -> store.extents().stream()).toList(), scratch, sizes)
            .stream()
            .collect(Collectors.groupingBy(ExtentList::day, TreeMap::new, Collectors.toList()))
            .values()) {
      days.add(
          new Day(
              lists.get(0).day(),
              days.size(),
              order,
              lists,
              only(names, lists.stream().map(ExtentList::store))));
      order += bytes(lists) / sizes.batch() + 2;
    }
    return days;
  }

  private static Map<Integer, String> only(Map<Integer, String> names, Stream<Integer> stores) {
    return stores
        .distinct()
        .collect(Collectors.toMap(store -> store, store -> requireNonNull(names.get(store))));
  }

  private static long bytes(List<ExtentList> lists) {
    return lists.stream().mapToLong(ExtentList::bytes).sum();
  }

  /**
   * With {@code wholeDays}, the run has days enough to give each small one to a single task, which
   * then has nothing to copy
   */
  public List<PacketBatch> tasks(Day day, boolean wholeDays) {
    List<Stored<BatchPlan>> plans;
    try (SharedFile file = new SharedFile(scratch.newFile("batches"))) {
      plans = batches(day).stream().map(plan -> file.store(plan, BatchPlan.class)).toList();
    }
    boolean large = plans.size() > SMALL_DAY;
    int each =
        large
            ? Math.min(MAX_BATCHES_PER_TASK, Math.max(2, plans.size() / TASKS))
            : wholeDays ? plans.size() : 1;
    List<PacketBatch> tasks = new ArrayList<>();
    for (int from = 0; from < plans.size(); from += each) {
      tasks.add(
          new PacketBatch(
              day.day,
              (long) day.number + tasks.size(),
              large || each == plans.size(),
              List.copyOf(plans.subList(from, Math.min(from + each, plans.size())))));
    }
    return tasks;
  }

  /** Every day's, for work that needs no tasks. */
  public List<BatchPlan> batches(List<IndexedStore> stores) {
    return days(stores).stream().flatMap(day -> batches(day).stream()).toList();
  }

  private List<BatchPlan> batches(Day day) {
    long total = bytes(day.lists);
    long share = total / ((total + sizes.batch() - 1) / sizes.batch());
    List<BatchPlan> batches = new ArrayList<>();
    List<Extent> open = new ArrayList<>();
    SortKey from = SortKey.FIRST;
    long bytes = 0;
    for (Extent extent :
        day.lists.stream()
            .flatMap(list -> list.read().stream())
            .sorted(
                Comparator.comparing(Extent::first)
                    .thenComparing(Extent::published)
                    .thenComparingLong(Extent::origin))
            .toList()) {
      SortKey cut = extent.first();
      if (bytes >= share && cut.compareTo(from) > 0) {
        batches.add(batch(day, batches.size(), from, cut, open));
        open.removeIf(earlier -> earlier.last().compareTo(cut) < 0);
        from = cut;
        bytes = 0;
      }
      open.add(extent);
      bytes += extent.length();
    }
    batches.add(batch(day, batches.size(), from, SortKey.LAST, open));
    return batches;
  }

  private static BatchPlan batch(
      Day day, int number, SortKey from, SortKey until, List<Extent> extents) {
    return new BatchPlan(
        day.day,
        day.order + number,
        from,
        until,
        List.copyOf(extents),
        only(day.names, extents.stream().map(Extent::store)));
  }
}
