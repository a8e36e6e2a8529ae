package pdgs.plan;

import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.index.StoreIndex;
import pdgs.job.Job;
import pdgs.job.Release;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.SerialFile;
import pdgs.storage.ZipMember;

/**
 * What each store, and each published file that stands in for one, holds. It is only a cache: one
 * that is stale or unreadable is made again. A few new entries go to a file of their own, so that a
 * day's run does not write five years' again.
 */
public final class ArchiveIndex {
  /** To be raised with any change to the classes stored here. */
  private static final int VERSION = 5;

  /** The main file is written again once it differs by this share of its entries. */
  private static final int RECENT_SHARE = 16;

  /** A file of the index. Its key says under which definitions, and in which form. */
  private record Stored(String key, List<StoreIndex> entries) implements Serializable {}

  private final String key;
  private final Location main;
  private final Location recent;
  private final Set<StoreIndex> inMain = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Location, StoreIndex> entries = new HashMap<>();
  private boolean changed;

  public ArchiveIndex(Job job) {
    key = VERSION + " " + Release.VERSION + " " + job.readerDigest();
    main = job.products().index().child("archive");
    recent = job.products().index().child("recent");
    inMain.addAll(read(main));
    put(inMain);
    put(read(recent));
  }

  private List<StoreIndex> read(Location file) {
    try {
      Stored stored = SerialFile.read(file, Stored.class);
      return key.equals(stored.key) ? stored.entries : List.of();
    } catch (Failure absentOrUnreadable) {
      return List.of();
    }
  }

  private void put(Collection<StoreIndex> more) {
    more.forEach(entry -> entries.put(entry.file().location(), entry));
  }

  /** A file's entry, if it has one of the file as it is now. */
  public Optional<StoreIndex> entry(InputFile file) {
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
            .map(StoreIndex::file)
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

  /** The entries of those files that it knows, ranked and named for this run. */
  public List<StoreIndex> entries(List<InputFile> files) {
    return IntStream.range(0, files.size())
        .boxed()
        .flatMap(
            rank -> entry(files.get(rank)).map(entry -> entry.as(rank, files.get(rank))).stream())
        .toList();
  }

  /** Forgets all but these files, and those of them that have changed. */
  public void retain(Stream<InputFile> files) {
    List<StoreIndex> kept =
        files
            .flatMap(
                file -> entry(file).filter(entry -> !file.hasFilledIn(entry.content())).stream())
            .toList();
    entries.clear();
    put(kept);
  }

  public void add(List<StoreIndex> more) {
    put(more);
    changed = true;
  }

  void forget(InputFile file) {
    entries.remove(file.location());
    changed = true;
  }

  public void saveIfChanged() {
    if (!changed) {
      return;
    }
    List<StoreIndex> added =
        entries.values().stream().filter(entry -> !inMain.contains(entry)).toList();
    int gone = inMain.size() - (entries.size() - added.size());
    if (added.size() + gone <= inMain.size() / RECENT_SHARE) {
      SerialFile.replace(recent, new Stored(key, added));
    } else {
      recent.delete();
      SerialFile.replace(main, new Stored(key, List.copyOf(entries.values())));
      inMain.clear();
      inMain.addAll(entries.values());
    }
    changed = false;
  }
}
