package pdgs.beam;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import pdgs.base.Failure;
import pdgs.base.Tally;
import pdgs.framing.Store;
import pdgs.level0.IndexedStore;
import pdgs.level0.StoreIndex;
import pdgs.level0.Survey;
import pdgs.storage.InputFile;

/** The transforms that keep and use the archive's index. Not part of the public API. */
public final class ArchiveSteps {
  private ArchiveSteps() {}

  /**
   * Indexes files without keeping their packets. One that cannot be read is reported, and stops no
   * other.
   */
  public static PCollection<Survey> survey(
      Pipeline pipeline, List<InputFile> files, Settings settings) {
    PCollection<Survey> each =
        Steps.perGroup(
            Steps.create(pipeline.begin(), files, InputFile.class, Stage.READING),
            "Survey",
            file -> file.location().path(),
            Survey.class,
            one -> {
              Steps.done(Stage.READING, 1);
              try {
                Store store = Store.probe(0, one.get(0), settings.mission(), settings.format());
                return List.of(
                    new Survey(
                        List.of(
                            settings.indexer().survey(store).withChecksum(store.file().sha256())),
                        List.of()));
              } catch (Failure failure) {
                return List.of(
                    new Survey(List.of(), List.of(String.valueOf(failure.getMessage()))));
              }
            });
    return Steps.gather(each, "MergeSurveys", Survey.class, all -> List.of(Survey.merge(all)));
  }

  /** The index of stores that a job is scanning anyway. Their checksums are taken meanwhile. */
  public static PCollection<Survey> index(
      PCollection<Store> stores, PCollection<IndexedStore> indexed) {
    PCollection<StoreIndex> checksums =
        Steps.perGroup(
            stores,
            "Checksum",
            store -> "" + store.rank(),
            StoreIndex.class,
            one ->
                List.of(
                    new StoreIndex(
                        one.get(0), one.get(0).file().sha256(), List.of(), new Tally())));
    PCollection<StoreIndex> contents =
        Steps.each(indexed, "Contents", StoreIndex.class, store -> List.of(store.index()));
    return Steps.gather(
        PCollectionList.of(checksums).and(contents).apply("Both", Flatten.pCollections()),
        "Index",
        Survey.class,
        all -> {
          Map<Integer, String> sums =
              all.stream()
                  .filter(each -> each.splits().isEmpty())
                  .collect(Collectors.toMap(each -> each.store().rank(), StoreIndex::sha256));
          return List.of(
              new Survey(
                  all.stream()
                      .filter(each -> !each.splits().isEmpty())
                      .map(each -> each.withChecksum(requireNonNull(sums.get(each.store().rank()))))
                      .toList(),
                  List.of()));
        });
  }

  /** Scans just the splits that the index picked. */
  public static PCollection<IndexedStore> read(
      Pipeline pipeline, List<StoreIndex.Choice> splits, Settings settings) {
    return Steps.perGroup(
        Steps.create(pipeline.begin(), splits, StoreIndex.Choice.class, Stage.READING),
        "Rescan",
        choice -> choice.store().rank() + "@" + choice.split().start(),
        IndexedStore.class,
        one -> {
          Steps.done(Stage.READING, 1);
          return List.of(settings.indexer().rescan(one.get(0)));
        });
  }
}
