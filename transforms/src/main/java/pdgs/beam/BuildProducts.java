package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import pdgs.assembly.Pieces;
import pdgs.beam.BatchWork.Level0;
import pdgs.beam.BatchWork.Result;
import pdgs.decode.Coverage;
import pdgs.decode.Presence;
import pdgs.level0.IndexedStore;
import pdgs.level1.Samples;
import pdgs.products.StagedProducts;
import pdgs.table.Output;
import pdgs.table.Written;

/**
 * The whole job after the stores are scanned: every level, staged for publishing. Each batch is
 * loaded once.
 */
public final class BuildProducts
    extends PTransform<PCollection<IndexedStore>, PCollection<StagedProducts>> {
  private final Settings settings;

  public BuildProducts(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<StagedProducts> expand(PCollection<IndexedStore> stores) {
    PCollection<Result> batches =
        Steps.each(
            stores.apply(new BatchPackets(settings)),
            "Process",
            Result.class,
            batch -> List.of(BatchWork.load(settings, batch).all()));
    PCollection<Level0> level0 =
        Steps.each(batches, "Level0Of", Level0.class, batch -> List.of(batch.level0()));
    PCollection<Samples> samples =
        Steps.each(batches, "Samples", Samples.class, batch -> batch.decoded().samples());
    PCollection<Pieces> pieces = Steps.each(batches, "Pieces", Pieces.class, Result::pieces);
    PCollection<Presence> presence =
        Steps.each(
            batches, "Presence", Presence.class, batch -> List.of(batch.decoded().presence()));
    return PCollectionList.of(
            Steps.each(
                stores, "CountInput", Output.class, store -> List.of(Written.of(store.tally()))))
        .and(new BuildLevel0(settings).withGaps(level0))
        .and(
            Steps.each(
                batches, "Telemetry", Output.class, batch -> List.of(batch.decoded().tables())))
        .and(new JoinAttitudeOrbit(settings).join(samples))
        .and(new ReassembleItems(settings).assemble(pieces))
        .and(
            Steps.perGroup(
                presence,
                "Coverage",
                Presence::day,
                Output.class,
                ofDay -> List.of(Written.of(new Coverage(settings.mission()).measure(ofDay)))))
        .apply(new AssembleDays(settings));
  }
}
