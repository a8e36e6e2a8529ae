package pdgs.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.index.StoreIndex;
import pdgs.job.Job;
import pdgs.job.Release;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.SerialFile;

/**
 * What each store, and each published file that stands in for one, holds. It is only a cache: one
 * that is stale or unreadable is made again.
 */
public final class ArchiveIndex {
  /** To be raised with any change to the classes stored here. */
  private static final int VERSION = 2;

  /** The index as it is stored. Its key says under which definitions, and in which form. */
  private record Stored(String key, List<StoreIndex> entries) implements Serializable {}

  private final Job job;
  private final Map<Location, StoreIndex> entries = new HashMap<>();

  private boolean changed;

  public ArchiveIndex(Job job) {
    this.job = job;
    try {
      Stored stored = SerialFile.read(job.products().index(), Stored.class);
      if (key().equals(stored.key)) {
        stored.entries.forEach(entry -> entries.put(entry.file().location(), entry));
      }
    } catch (Failure absentOrUnreadable) {
      entries.clear();
    }
  }

  private String key() {
    return VERSION + " " + Release.VERSION + " " + job.readerDigest();
  }

  /** A file's entry, if it has one of the file as it is now. */
  public Optional<StoreIndex> entry(InputFile file) {
    return Optional.ofNullable(entries.get(file.location()))
        .filter(entry -> entry.file().isSameAs(file));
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
    kept.forEach(entry -> entries.put(entry.file().location(), entry));
  }

  public void add(List<StoreIndex> more) {
    changed = true;
    more.forEach(entry -> entries.put(entry.file().location(), entry));
  }

  void forget(InputFile file) {
    entries.remove(file.location());
    changed = true;
  }

  public void saveIfChanged() {
    if (changed) {
      SerialFile.write(
          job.products().index(), new Stored(key(), new ArrayList<>(entries.values())));
      changed = false;
    }
  }
}
