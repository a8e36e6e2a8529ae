package pdgs.job;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pdgs.base.Failure;
import pdgs.level0.StoreIndex;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.SerialFile;

/**
 * What each store holds, by its path. It is only a cache: one that is stale or unreadable is made
 * again.
 *
 * @param key says under which definitions, and in which form, it was made
 */
record ArchiveIndex(String key, Map<Location, StoreIndex> stores) implements Serializable {
  /** To be raised with any change to what a scan finds, or to the classes stored here. */
  private static final int VERSION = 1;

  private static String key(Job job) {
    return VERSION + " " + Release.VERSION + " " + job.readingDigest();
  }

  static ArchiveIndex load(Job job) {
    try {
      ArchiveIndex index = SerialFile.read(job.products().index(), ArchiveIndex.class);
      return key(job).equals(index.key) ? index : of(job, List.of());
    } catch (Failure absentOrUnreadable) {
      return of(job, List.of());
    }
  }

  static ArchiveIndex of(Job job, List<StoreIndex> stores) {
    return new ArchiveIndex(
        key(job),
        stores.stream()
            .collect(
                Collectors.toMap(
                    entry -> entry.store().file().location(),
                    entry -> entry,
                    (older, newer) -> newer)));
  }

  void save(Job job) {
    SerialFile.write(job.products().index(), this);
  }

  /** Whether it has this file as it is now. */
  boolean knows(InputFile file) {
    StoreIndex entry = stores.get(file.location());
    return entry != null && entry.store().file().isSameAs(file);
  }

  /** The entries of those files that it knows, ranked and named for this run. */
  List<StoreIndex> entries(List<InputFile> files) {
    return IntStream.range(0, files.size())
        .filter(rank -> knows(files.get(rank)))
        .mapToObj(
            rank ->
                requireNonNull(stores.get(files.get(rank).location())).as(rank, files.get(rank)))
        .toList();
  }
}
