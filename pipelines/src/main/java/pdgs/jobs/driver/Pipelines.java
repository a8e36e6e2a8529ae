package pdgs.jobs.driver;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.beam.ArchiveSteps;
import pdgs.beam.Settings;
import pdgs.beam.Stage;
import pdgs.beam.Unreadable;
import pdgs.jobs.job.Job;
import pdgs.jobs.publish.Workspace;
import pdgs.jobs.runner.Runner;
import pdgs.level0.ExtentList;
import pdgs.level0.IndexedStore;
import pdgs.level0.index.IdleCores;
import pdgs.level0.index.IndexedSplit;
import pdgs.level0.index.PublishedSplit;
import pdgs.level0.index.ScannedStore;
import pdgs.level0.index.StoreIndex;
import pdgs.products.StagedProducts;
import pdgs.storage.Content;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.Scratch;

/**
 * Runs the pipelines that index files and build days. It keeps the packets that the first sort, up
 * to a limit, so that the second need not scan them again.
 */
final class Pipelines {
  /**
   * An incremental job keeps about this many groups' bytes in its scratch folder. Of science, that
   * is 30 times as much input.
   */
  private static final int KEPT_GROUPS = 2;

  private final Job job;
  private final Workspace workspace;
  private final Map<IndexedSplit, IndexedStore> kept = new HashMap<>();
  private long keptBytes;

  Pipelines(Job job, Workspace workspace) {
    this.job = job;
    this.workspace = workspace;
  }

  /** What some files hold, and why the others could not be read. */
  record Found(List<StoreIndex> read, SortedMap<Location, String> unread) {}

  Found ofStores(List<ArchiveSteps.Ranked> stores) {
    return workspace.isDryRun() || keptBytes >= KEPT_GROUPS * job.groupBytes()
        ? workspace.withScratch(scratch -> scan(stores, scratch, false))
        : scan(stores, workspace.lastingScratch(), true);
  }

  Found scan(List<ArchiveSteps.Ranked> stores, Scratch scratch, boolean keep) {
    List<StoreIndex> read = new ArrayList<>();
    for (ScannedStore store : scan(stores, job.settings(scratch), keep)) {
      if (keep) {
        kept.putAll(store.bySplit());
        keptBytes +=
            store.extents().stream()
                .flatMap(List::stream)
                .mapToLong(ExtentList::scratchBytes)
                .sum();
      }
      // A checksum of a file that is still being written must vouch for none of its packets.
      read.add(
          store.index().file().isUnchanged() ? store.index() : store.index().with(Content.UNKNOWN));
    }
    read.sort(Comparator.comparingInt(entry -> entry.store().rank()));
    return found(stores.stream().map(ArchiveSteps.Ranked::file).toList(), read, scratch);
  }

  /**
   * The embedded runner's idle workers spin, on the cores that a store's splits could use. So there
   * the scan needs no pipeline.
   */
  private List<ScannedStore> scan(
      List<ArchiveSteps.Ranked> stores, Settings settings, boolean keep) {
    Runner runner = job.runner();
    if (!runner.isEmbedded()) {
      return runner.run(pipeline -> ArchiveSteps.scan(pipeline, stores, settings, keep)).take();
    }
    AtomicInteger done = new AtomicInteger();
    return runner
        .progress()
        .follow(
            () ->
                IdleCores.map(
                    stores,
                    runner.slots(),
                    store -> {
                      List<ScannedStore> scanned = ArchiveSteps.scan(store, settings, keep);
                      runner
                          .progress()
                          .show(Stage.READING, (double) done.incrementAndGet() / stores.size());
                      return scanned;
                    }))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  Found ofLevel0(List<InputFile> files) {
    return workspace.withScratch(
        scratch ->
            found(
                files,
                job.runner()
                    .run(
                        pipeline ->
                            ArchiveSteps.indexPublished(pipeline, files, job.settings(scratch)))
                    .take(),
                scratch));
  }

  private static Found found(List<InputFile> files, List<StoreIndex> read, Scratch scratch) {
    SortedMap<Location, String> unread = new TreeMap<>();
    if (read.size() < files.size()) {
      unread.putAll(Unreadable.collect(scratch));
      unread
          .keySet()
          .retainAll(files.stream().map(InputFile::location).collect(Collectors.toSet()));
      // A retried task may have succeeded after all.
      read.forEach(entry -> unread.remove(entry.file().location()));
    }
    if (read.size() + unread.size() < files.size()) {
      throw new Failure(
          "the workers' results are not in "
              + scratch.folder()
              + "; the output and any --scratch must be the same folders for every worker");
    }
    return new Found(read, unread);
  }

  /** Builds from some splits, of which it scans again those that it has not kept. */
  StagedProducts build(
      Collection<IndexedSplit> splits, List<PublishedSplit> published, Settings settings) {
    List<IndexedStore> sorted =
        splits.stream().flatMap(split -> Stream.ofNullable(kept.get(split))).toList();
    List<IndexedSplit> others = splits.stream().filter(split -> !kept.containsKey(split)).toList();
    return StagedProducts.merge(
        job.runner()
            .run(pipeline -> ArchiveSteps.build(pipeline, sorted, others, published, settings))
            .take());
  }

  Set<IndexedSplit> kept() {
    return kept.keySet();
  }
}
