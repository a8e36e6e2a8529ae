package pdgs.beam;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.values.PCollection;
import pdgs.ingest.detect.StoreDetector;
import pdgs.level0.IndexedStore;
import pdgs.level0.index.IndexedSplit;
import pdgs.level0.index.PublishedSplit;
import pdgs.level0.index.ScannedStore;
import pdgs.level0.index.StoreIndex;
import pdgs.level0.index.StoreIndexer;
import pdgs.products.StagedProducts;
import pdgs.storage.InputFile;
import pdgs.storage.SharedFile;
import pdgs.storage.Stored;

/**
 * The steps that keep and use the archive's index. A file that cannot be indexed is left out, and
 * noted as {@link Unreadable}. Not part of the public API.
 */
public final class ArchiveSteps {
  private ArchiveSteps() {}

  /** A file, and its place among all the run's. */
  public record Ranked(int rank, InputFile file) implements Serializable {}

  /**
   * Indexes stores and takes their checksums, in one reading of each. With {@code keep}, it leaves
   * their sorted packets in the scratch folder.
   */
  public static Handover<ScannedStore> scan(
      Pipeline pipeline, List<Ranked> stores, Settings settings, boolean keep) {
    return Handover.of(
        Steps.read(
            pipeline.begin(),
            "Scan",
            stores,
            Ranked.class,
            ScannedStore.class,
            (number, store) -> scan(store, settings, keep)),
        ScannedStore.class,
        settings.scratch());
  }

  /** The work of one task of that. */
  public static List<ScannedStore> scan(Ranked store, Settings settings, boolean keep) {
    StoreIndexer indexer =
        new StoreIndexer(settings.mission(), keep ? settings.scratch() : null, settings.sizes());
    return settings.reading(
        store.file,
        () ->
            indexer.scan(
                store.file,
                file ->
                    StoreDetector.probe(store.rank, file, settings.mission(), settings.format()),
                settings.cores()));
  }

  /** Indexes files of published level 0. */
  public static Handover<StoreIndex> indexPublished(
      Pipeline pipeline, List<InputFile> files, Settings settings) {
    return Handover.of(
        Steps.read(
            pipeline.begin(),
            "Index",
            files,
            InputFile.class,
            StoreIndex.class,
            (number, file) -> settings.reading(file, () -> settings.publishedReader().index(file))),
        StoreIndex.class,
        settings.scratch());
  }

  /**
   * Builds products.
   *
   * @param sorted what an earlier pipeline's scan has left in a scratch folder
   * @param splits to be scanned again
   * @param published the level 0 that stands in for other stores
   */
  public static Handover<StagedProducts> build(
      Pipeline pipeline,
      List<IndexedStore> sorted,
      List<IndexedSplit> splits,
      List<PublishedSplit> published,
      Settings settings) {
    Stored<IndexedStore[]> kept;
    try (SharedFile file = new SharedFile(settings.scratch().newFile("sorted"))) {
      kept = file.store(sorted.toArray(IndexedStore[]::new), IndexedStore[].class);
    }
    List<PCollection<IndexedStore>> all = new ArrayList<>();
    all.add(
        Steps.each(
            pipeline.apply("Resume", Impulse.create()),
            "Scanned",
            IndexedStore.class,
            impulse -> List.of(kept.read())));
    if (!splits.isEmpty()) {
      all.add(
          Steps.read(
              pipeline.begin(),
              "Rescan",
              splits,
              IndexedSplit.class,
              IndexedStore.class,
              (number, split) -> List.of(settings.indexer().rescan(split))));
    }
    if (!published.isEmpty()) {
      all.add(
          Steps.read(
              pipeline.begin(),
              "Carry",
              published,
              PublishedSplit.class,
              IndexedStore.class,
              (number, split) -> List.of(settings.publishedReader().read(split))));
    }
    return Handover.of(
        (all.size() == 1 ? all.get(0) : Steps.flatten("Input", all))
            .apply(new BuildProducts(settings)),
        StagedProducts.class,
        settings.scratch());
  }
}
