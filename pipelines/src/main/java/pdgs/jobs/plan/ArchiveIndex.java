package pdgs.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Release;
import pdgs.level0.gaps.ApidDay;
import pdgs.level0.index.SplitIndex;
import pdgs.level0.index.StoreIndex;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.ZipMember;

/**
 * What each store, or each published file that stands in for one, holds: a {@link Shard} for each
 * day. It is only a cache. A file that is not in every shard of its days, or whose splits there are
 * damaged, is indexed again.
 */
public final class ArchiveIndex {
  /** To be raised with any change to the classes stored here. */
  private static final int VERSION = 8;

  /** The shards whose splits are kept in memory. A day of science takes 1 MB. */
  private static final int SHARDS_KEPT = 32;

  /** Shards are saved early once they have this many splits, which take some 40 MB of heap. */
  private static final int MAX_UNSAVED = 32_000;

  /** Scans files, and leaves out those that cannot be read. */
  public interface Indexer {
    List<StoreIndex> index(List<InputFile> files);
  }

  private final Location folder;
  private final String key;
  private final Job job;
  private final String reader;
  private boolean readOnly;
  private final Indexer indexer;
  private final Map<Integer, Shard> shards = new HashMap<>();
  private final Map<Location, IndexEntry> entries = new HashMap<>();
  private final Map<Integer, Map<Location, List<SplitIndex>>> kept =
      new LinkedHashMap<>(SHARDS_KEPT, 0.75f, true);

  /**
   * By day, the splits of shards that have changed. A run that fails early leaves the index alone.
   */
  private final Map<Integer, Map<Location, List<SplitIndex>>> unsaved = new TreeMap<>();

  private int unsavedSplits;

  /** What lies in the shards' way or is no longer read, to be removed when one is written. */
  private final List<Location> litter = new ArrayList<>();

  public static ArchiveIndex ofStores(Job job, Indexer indexer) {
    return new ArchiveIndex(job, "stores", indexer);
  }

  public static ArchiveIndex ofLevel0(Job job, Indexer indexer) {
    return new ArchiveIndex(job, "level0", indexer);
  }

  private ArchiveIndex(Job job, String name, Indexer indexer) {
    Location root = job.products().index();
    folder = root.child(name);
    key = key(job);
    this.job = job;
    reader = job.readerDigest();
    this.indexer = indexer;
    // Earlier releases kept the whole index in two files.
    litter.addAll(List.of(root.child("archive"), root.child("recent")));
    List<Location> files = folder.list();
    files.parallelStream()
        .flatMap(file -> Shard.read(folder, file, key).stream())
        .forEachOrdered(shard -> shards.put(shard.day(), shard));
    Set<Location> sound =
        shards.keySet().stream()
            .map(day -> Shard.location(folder, day))
            .collect(Collectors.toSet());
    files.stream().filter(file -> !sound.contains(file)).forEach(litter::add);
    findEntries();
  }

  static String key(Job job) {
    return VERSION + " " + Release.VERSION + " " + job.readerKey();
  }

  /** From now on nothing is saved. */
  public void freeze() {
    readOnly = true;
  }

  private void findEntries() {
    Map<Location, List<IndexEntry>> copies =
        shards.values().stream()
            .flatMap(
                shard ->
                    shard.files().stream()
                        .filter(
                            file ->
                                shard.reader().equals(reader)
                                    || file.reader().equals(job.readerDigest(file.times()))))
            .collect(Collectors.groupingBy(IndexEntry::location));
    copies.forEach(
        (location, all) -> {
          IndexEntry entry = all.get(0);
          if (all.size() == entry.shards().size() && all.stream().allMatch(entry::isSameAs)) {
            entries.put(location, entry);
          }
        });
  }

  /** A file's entry, if it has one of the file as it is now. */
  Optional<IndexEntry> entry(InputFile file) {
    return Optional.ofNullable(entries.get(file.location()))
        .filter(entry -> entry.file().isSameAs(file));
  }

  /**
   * Tells which stores a file holds, without opening one that is indexed as it is now. So a run
   * with nothing new reads no ZIP's directory.
   */
  public Function<InputFile, List<InputFile>> storesOr(
      Function<InputFile, List<InputFile>> unknown) {
    Map<Location, List<InputFile>> byZip =
        entries.values().stream()
            .map(IndexEntry::file)
            .filter(file -> file.member() != null)
            .collect(Collectors.groupingBy(file -> file.outer().location()));
    return file -> {
      if (entry(file).isPresent()) {
        return List.of(file);
      }
      List<ZipMember> members =
          byZip.getOrDefault(file.location(), List.of()).stream()
              .filter(each -> each.outer().isSameAs(file))
              .flatMap(each -> Stream.ofNullable(each.member()))
              .toList();
      return !members.isEmpty() && members.size() == members.get(0).count()
          ? members.stream().map(file::inside).toList()
          : unknown.apply(file);
    };
  }

  /** Forgets all but these files, and those of them that have changed. */
  public void retain(List<InputFile> files) {
    List<IndexEntry> retained =
        files.stream()
            .flatMap(
                file -> entry(file).filter(entry -> !file.hasFilledIn(entry.content())).stream())
            .toList();
    entries.clear();
    retained.forEach(entry -> entries.put(entry.location(), entry));
  }

  /** The entries of those files that can be read, ranked and named for this run. */
  public List<IndexEntry> index(List<InputFile> files) {
    scan(files.stream().filter(file -> entry(file).isEmpty()).toList());
    return IntStream.range(0, files.size())
        .boxed()
        .flatMap(
            rank -> entry(files.get(rank)).map(entry -> entry.as(rank, files.get(rank))).stream())
        .toList();
  }

  private void scan(List<InputFile> files) {
    for (int from = 0, to = 0; from < files.size(); from = to) {
      long limit = job.groupBytes();
      int slots = job.runner().slots();
      for (long bytes = 0; to < files.size() && (bytes < limit || to - from < slots); to++) {
        bytes += files.get(to).size();
      }
      add(indexer.index(files.subList(from, to)));
    }
  }

  /** Changes the shards of some files' days, and those that hold a file that is forgotten. */
  public void add(List<StoreIndex> scanned) {
    Map<Integer, Map<Location, List<SplitIndex>>> changed = new TreeMap<>();
    for (StoreIndex store : scanned) {
      IndexEntry entry = IndexEntry.of(store, job);
      entries.put(entry.location(), entry);
      Map<Integer, List<SplitIndex>> byDay = store.splitsByDay();
      for (int day : entry.shards()) {
        changed
            .computeIfAbsent(day, any -> new HashMap<>())
            .put(entry.location(), byDay.getOrDefault(day, List.of()));
      }
    }
    shards.forEach(
        (day, shard) -> {
          if (!shard.files().stream().allMatch(this::isKnown)) {
            changed.putIfAbsent(day, new HashMap<>());
          }
        });
    changed.forEach(this::change);
  }

  public void save() {
    if (unsaved.isEmpty() || readOnly) {
      return;
    }
    litter.forEach(Location::delete);
    litter.clear();
    unsaved.forEach(
        (day, splits) -> {
          if (splits.isEmpty()) {
            Shard.location(folder, day).delete();
          } else {
            requireNonNull(shards.get(day)).write(folder, splits);
          }
          keep(day, splits);
        });
    unsaved.clear();
    unsavedSplits = 0;
  }

  private boolean isKnown(IndexEntry entry) {
    return entry.isSameAs(entries.get(entry.location()));
  }

  /**
   * Those of the shard's other files whose splits are damaged are left out, until they are read.
   */
  private void change(int day, Map<Location, List<SplitIndex>> splits) {
    for (IndexEntry file : files(day)) {
      if (isKnown(file) && !splits.containsKey(file.location())) {
        splits.computeIfAbsent(file.location(), stored(day)::get);
      }
    }
    List<IndexEntry> files =
        splits.keySet().stream().map(file -> requireNonNull(entries.get(file))).toList();
    shards.put(
        day,
        new Shard(
            key, reader, day, files, Shard.apids(splits.values().stream().flatMap(List::stream))));
    unsaved.put(day, splits);
    unsavedSplits += splits.values().stream().mapToInt(List::size).sum();
    if (unsavedSplits > MAX_UNSAVED) {
      save();
    }
  }

  private List<IndexEntry> files(int day) {
    Shard shard = shards.get(day);
    return shard == null ? List.of() : shard.files();
  }

  private Map<Location, List<SplitIndex>> stored(int day) {
    Map<Location, List<SplitIndex>> splits = unsaved.getOrDefault(day, kept.get(day));
    if (splits == null) {
      Shard shard = shards.get(day);
      splits = shard == null ? Map.of() : shard.splits(folder);
      keep(day, splits);
    }
    return splits;
  }

  private void keep(int day, Map<Location, List<SplitIndex>> splits) {
    kept.put(day, splits);
    if (kept.size() > SHARDS_KEPT) {
      kept.remove(kept.keySet().iterator().next());
    }
  }

  /** The splits that some files have of a day. It may give other files' too. */
  Map<Location, List<SplitIndex>> splits(int day, List<IndexEntry> files) {
    List<IndexEntry> damaged =
        files.stream().filter(file -> !stored(day).containsKey(file.location())).toList();
    scan(damaged.stream().map(IndexEntry::file).toList());
    for (IndexEntry file : damaged) {
      if (!isKnown(file) || !stored(day).containsKey(file.location())) {
        throw new Failure(
            file.location() + " is no longer as it was indexed, or cannot be read; run again");
      }
    }
    return stored(day);
  }

  /**
   * What some files have of each APID on a day. If they are the whole shard's, no split is read.
   */
  Map<Integer, ApidDay> apids(int day, List<IndexEntry> files) {
    Shard shard = shards.get(day);
    Set<Location> locations = files.stream().map(IndexEntry::location).collect(Collectors.toSet());
    if (shard != null
        && files(day).size() == files.size()
        && files(day).stream().allMatch(file -> locations.contains(file.location()))) {
      return shard.apids();
    }
    Map<Location, List<SplitIndex>> splits = splits(day, files);
    return Shard.apids(
        locations.stream().flatMap(file -> requireNonNull(splits.get(file)).stream()));
  }
}
