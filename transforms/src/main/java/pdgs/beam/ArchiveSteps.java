package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import pdgs.base.Tally;
import pdgs.framing.Store;
import pdgs.level0.IndexedStore;
import pdgs.level0.PublishedSplit;
import pdgs.level0.Scan;
import pdgs.level0.StoreIndex;
import pdgs.storage.InputFile;

/**
 * The steps that keep and use the archive's index. A file that cannot be indexed is left out, and
 * noted as {@link Unreadable}. Not part of the public API.
 */
public final class ArchiveSteps {
  private ArchiveSteps() {}

  /** Indexes stores without keeping their packets. */
  public static PCollection<Scan> survey(
      Pipeline pipeline, List<InputFile> files, Settings settings) {
    return survey(
        pipeline,
        files,
        settings,
        file ->
            List.of(
                settings
                    .indexer()
                    .survey(Store.probe(0, file, settings.mission(), settings.format()))
                    .with(file.content())));
  }

  /** Indexes files of published level 0. */
  public static PCollection<Scan> surveyPublished(
      Pipeline pipeline, List<InputFile> files, Settings settings) {
    return survey(
        pipeline, files, settings, file -> List.of(settings.publishedReader().survey(file)));
  }

  private static PCollection<Scan> survey(
      Pipeline pipeline,
      List<InputFile> files,
      Settings settings,
      Steps.Task<InputFile, StoreIndex> index) {
    return gather(
        Steps.perGroup(
            Steps.create(pipeline.begin(), "Files", files, InputFile.class, Stage.READING),
            "Survey",
            file -> file.location().path(),
            IndexedStore.class,
            one -> {
              Steps.done(Stage.READING, 1);
              return settings.reading(
                  one.get(0), () -> new IndexedStore(List.of(), index.apply(one.get(0)).get(0)));
            }));
  }

  /** Indexes stores and keeps their packets, in the scratch folder. */
  public static PCollection<Scan> scan(
      Pipeline pipeline, List<InputFile> files, Settings settings) {
    PCollection<Store> stores = pipeline.apply(new FindPacketStores(settings, files));
    PCollection<IndexedStore> checksums =
        Steps.perGroup(
            stores,
            "Checksum",
            store -> "" + store.rank(),
            IndexedStore.class,
            one ->
                settings.reading(
                    one.get(0).file(),
                    () ->
                        new IndexedStore(
                            List.of(),
                            new StoreIndex(
                                one.get(0), one.get(0).file().content(), List.of(), new Tally()))));
    return gather(
        Steps.perGroup(
            PCollectionList.of(stores.apply(new IndexPacketStores(settings)))
                .and(checksums)
                .apply("Both", Flatten.pCollections()),
            "Pair",
            store -> "" + store.index().store().rank(),
            IndexedStore.class,
            pair -> {
              int scanned = pair.get(0).index().splits().isEmpty() ? 1 : 0;
              return pair.size() < 2
                  ? List.of()
                  : List.of(pair.get(scanned).with(pair.get(1 - scanned).index().content()));
            }));
  }

  private static PCollection<Scan> gather(PCollection<IndexedStore> stores) {
    return Steps.gather(stores, "Gather", Scan.class, all -> List.of(new Scan(all)));
  }

  /** The stores that an earlier pipeline scanned. */
  public static PCollection<IndexedStore> resume(Pipeline pipeline, Handover<Scan> scan) {
    return Steps.each(
        pipeline.apply("Resume", Impulse.create()),
        "Scanned",
        IndexedStore.class,
        impulse -> scan.isThere() ? scan.take().stores() : List.of());
  }

  /** Scans just the splits that the index picked. */
  public static PCollection<IndexedStore> read(
      Pipeline pipeline, List<StoreIndex.Choice> splits, Settings settings) {
    return Steps.perGroup(
        Steps.create(pipeline.begin(), "Splits", splits, StoreIndex.Choice.class, Stage.READING),
        "Rescan",
        choice -> choice.store().rank() + "@" + choice.split().start(),
        IndexedStore.class,
        one -> {
          Steps.done(Stage.READING, 1);
          return List.of(settings.indexer().rescan(one.get(0)));
        });
  }

  /** Adds published level 0 to some stores. */
  public static PCollection<IndexedStore> withPublished(
      PCollection<IndexedStore> stores, List<PublishedSplit> splits, Settings settings) {
    if (splits.isEmpty()) {
      return stores;
    }
    PCollection<IndexedStore> published =
        Steps.perGroup(
            Steps.create(
                stores.getPipeline().begin(),
                "Published",
                splits,
                PublishedSplit.class,
                Stage.READING),
            "Carry",
            each -> each.choice().store().name() + "@" + each.choice().split().start(),
            IndexedStore.class,
            one -> {
              Steps.done(Stage.READING, 1);
              return List.of(settings.publishedReader().read(one.get(0)));
            });
    return PCollectionList.of(stores).and(published).apply("WithPublished", Flatten.pCollections());
  }
}
