package pdgs.jobs.plan;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import pdgs.level0.gaps.ApidDay;
import pdgs.level0.index.DaySummary;
import pdgs.level0.index.SplitIndex;
import pdgs.storage.CacheFile;
import pdgs.storage.Location;
import pdgs.table.Partition;

/**
 * One day's part of the index. This much is always in memory. Its splits, which are most of its
 * file, are read when a day near it is planned.
 *
 * @param key says in which form it was written
 * @param reader the hash of the whole mission then. Under any other, each file must be judged by
 *     its own times
 * @param files those that have something of the day
 * @param apids what they have together
 */
record Shard(
    String key, String reader, int day, List<IndexEntry> files, Map<Integer, ApidDay> apids)
    implements Serializable {
  private record Body(Map<Location, List<SplitIndex>> splits) implements Serializable {}

  static Location location(Location folder, int day) {
    return folder.child(Partition.of(LocalDate.ofEpochDay(day)));
  }

  /** Empty unless it is sound, in its place, and written under this key. */
  static Optional<Shard> read(Location folder, Location location, String key) {
    return CacheFile.read(location, 0, Shard.class)
        .filter(shard -> shard.key.equals(key) && location(folder, shard.day).equals(location));
  }

  void write(Location folder, Map<Location, List<SplitIndex>> splits) {
    CacheFile.write(location(folder, day), this, new Body(splits));
  }

  /** Each file's splits, with this day's summaries; or none, if they are damaged. */
  Map<Location, List<SplitIndex>> splits(Location folder) {
    return CacheFile.read(location(folder, day), 1, Body.class).map(Body::splits).orElse(Map.of());
  }

  /** What some splits of one day have of each APID. */
  static Map<Integer, ApidDay> apids(Stream<SplitIndex> splits) {
    return splits
        .flatMap(split -> split.summaries().stream())
        .filter(DaySummary.OfCounter.class::isInstance)
        .map(DaySummary.OfCounter.class::cast)
        .collect(
            Collectors.groupingBy(
                DaySummary.OfCounter::apid,
                Collectors.collectingAndThen(Collectors.toList(), Shard::together)));
  }

  /** Splits may hold copies of each other's packets, so only different stamps surely add up. */
  static ApidDay together(List<DaySummary.OfCounter> counters) {
    DaySummary.OfCounter last =
        Collections.max(
            counters,
            Comparator.comparingLong(DaySummary.OfCounter::last)
                .thenComparingInt(DaySummary.OfCounter::lastCount));
    LongSummaryStatistics packets =
        counters.stream().mapToLong(DaySummary.OfCounter::packets).summaryStatistics();
    long stamps =
        counters.stream()
            .flatMapToLong(each -> LongStream.of(each.first(), each.last()))
            .distinct()
            .count();
    return new ApidDay(
        counters.stream().mapToLong(DaySummary::first).min().orElseThrow(),
        last.last(),
        last.lastCount(),
        Math.max(packets.getMax(), stamps),
        packets.getSum());
  }
}
