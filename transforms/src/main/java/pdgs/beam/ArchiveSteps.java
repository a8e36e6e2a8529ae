package pdgs.beam;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.values.PCollection;
import pdgs.ingest.detect.StoreDetector;
import pdgs.level0.IndexedStore;
import pdgs.level0.index.IndexedSplit;
import pdgs.level0.index.PublishedSplit;
import pdgs.level0.index.ScannedStore;
import pdgs.level0.index.StoreIndex;
import pdgs.products.StagedProducts;
import pdgs.storage.Content;
import pdgs.storage.InputFile;

/**
 * The steps that keep and use the archive's index. A file that cannot be indexed is left out, and
 * noted as {@link Unreadable}. Not part of the public API.
 */
public final class ArchiveSteps {
  private ArchiveSteps() {}

  /** What a file held, by its place among those scanned. */
  public record Checksummed(int rank, Content content) implements Serializable {}

  /** What {@link #scan} leaves in the scratch folder. */
  public record Scan(
      Handover<IndexedStore> extents,
      Handover<StoreIndex> entries,
      Handover<Checksummed> checksums) {
    /** The index of the stores that were scanned, by rank. */
    public List<StoreIndex> index() {
      Map<Integer, Content> contents =
          checksums.take().stream()
              .collect(Collectors.toMap(Checksummed::rank, Checksummed::content));
      return entries.take().stream()
          .map(entry -> entry.with(contents.getOrDefault(entry.store().rank(), Content.UNKNOWN)))
          .sorted(Comparator.comparingInt(entry -> entry.store().rank()))
          .toList();
    }
  }

  /** Indexes stores without keeping their packets. */
  public static Handover<StoreIndex> index(
      Pipeline pipeline, List<InputFile> files, Settings settings) {
    return index(
        pipeline,
        files,
        settings,
        (number, file) ->
            settings.reading(
                file,
                () ->
                    settings
                        .indexer()
                        .index(StoreDetector.probe(0, file, settings.mission(), settings.format()))
                        .with(file.content())));
  }

  /** Indexes files of published level 0. */
  public static Handover<StoreIndex> indexPublished(
      Pipeline pipeline, List<InputFile> files, Settings settings) {
    return index(
        pipeline,
        files,
        settings,
        (number, file) -> settings.reading(file, () -> settings.publishedReader().index(file)));
  }

  private static Handover<StoreIndex> index(
      Pipeline pipeline,
      List<InputFile> files,
      Settings settings,
      Steps.Reader<InputFile, StoreIndex> index) {
    return Handover.of(
        Steps.read(pipeline.begin(), "Index", files, InputFile.class, StoreIndex.class, index),
        StoreIndex.class,
        settings.scratch());
  }

  /** Indexes stores and keeps their packets. Their checksums are taken meanwhile. */
  public static Scan scan(Pipeline pipeline, List<InputFile> files, Settings settings) {
    PCollection<ScannedStore> stores =
        new IndexPacketStores(settings).scan(pipeline.apply(new FindPacketStores(settings, files)));
    PCollection<Checksummed> checksums =
        Steps.read(
            pipeline.begin(),
            "Checksum",
            files,
            InputFile.class,
            Checksummed.class,
            (rank, file) -> settings.reading(file, () -> new Checksummed(rank, file.content())));
    return new Scan(
        Handover.of(
            Steps.each(stores, "Extents", IndexedStore.class, store -> List.of(store.sorted())),
            IndexedStore.class,
            settings.scratch()),
        Handover.of(
            Steps.each(stores, "Entries", StoreIndex.class, store -> List.of(store.index())),
            StoreIndex.class,
            settings.scratch()),
        Handover.of(checksums, Checksummed.class, settings.scratch()));
  }

  /** The stores that an earlier pipeline scanned. */
  public static PCollection<IndexedStore> resume(
      Pipeline pipeline, Handover<IndexedStore> scanned) {
    return Steps.each(
        pipeline.apply("Resume", Impulse.create()),
        "Scanned",
        IndexedStore.class,
        impulse -> scanned.take());
  }

  /** Scans just the splits that the index picked. */
  public static PCollection<IndexedStore> read(
      Pipeline pipeline, List<IndexedSplit> splits, Settings settings) {
    return Steps.read(
        pipeline.begin(),
        "Rescan",
        splits,
        IndexedSplit.class,
        IndexedStore.class,
        (number, split) -> List.of(settings.indexer().rescan(split)));
  }

  /** Builds products from some stores, and from the published level 0 that stands in for others. */
  public static Handover<StagedProducts> build(
      PCollection<IndexedStore> stores, List<PublishedSplit> published, Settings settings) {
    PCollection<IndexedStore> all =
        published.isEmpty()
            ? stores
            : Steps.flatten(
                "WithPublished",
                List.of(
                    stores,
                    Steps.read(
                        stores.getPipeline().begin(),
                        "Carry",
                        published,
                        PublishedSplit.class,
                        IndexedStore.class,
                        (number, split) -> List.of(settings.publishedReader().read(split)))));
    return Handover.of(
        all.apply(new BuildProducts(settings)), StagedProducts.class, settings.scratch());
  }
}
