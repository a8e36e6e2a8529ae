package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import pdgs.beam.BatchWork.Result;
import pdgs.decode.Coverage;
import pdgs.decode.Presence;
import pdgs.level0.IndexedStore;
import pdgs.level0.gaps.CounterRuns;
import pdgs.level1.assembly.Pieces;
import pdgs.level1.join.Samples;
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
            batch -> List.of(BatchWork.run(settings, batch, BatchWork.Step.values())));
    // Flink takes 16 MiB of a slot's network memory for each shuffle that a task feeds, so the
    // results fan out in two steps.
    PCollection<Result> rest = Steps.spread(batches, "Rest", Result::day, Result.class, List::of);
    PCollection<CounterRuns> counters =
        Steps.each(batches, "Counters", CounterRuns.class, Result::counters);
    PCollection<Samples> samples = Steps.each(batches, "Samples", Samples.class, Result::samples);
    PCollection<Pieces> pieces = Steps.each(rest, "Pieces", Pieces.class, Result::pieces);
    PCollection<Presence> presence = Steps.each(rest, "Presence", Presence.class, Result::presence);
    PCollectionList<Output> levels =
        PCollectionList.of(
                Steps.each(
                    stores,
                    "CountInput",
                    Output.class,
                    store -> List.of(Written.of(store.tally()))))
            .and(new BuildLevel0(settings).gaps(counters))
            .and(Steps.each(rest, "Tables", Output.class, batch -> List.of(batch.tables())))
            .and(new JoinAttitudeOrbit(settings).join(samples))
            .and(new ReassembleItems(settings).assemble(pieces))
            .and(
                Steps.perGroup(
                    presence,
                    "Coverage",
                    Presence::day,
                    Output.class,
                    ofDay -> List.of(Written.of(new Coverage(settings.mission()).measure(ofDay)))));
    return (settings.mission().catalogue().hasLimits()
            ? levels.and(new DecodePackets(settings).limits(rest))
            : levels)
        .apply(new AssembleDays(settings));
  }
}
