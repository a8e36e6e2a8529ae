package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import pdgs.decode.Coverage;
import pdgs.level0.IndexedStore;
import pdgs.level0.PacketBatch;
import pdgs.products.StagedProducts;
import pdgs.table.Output;

/** The whole job after the stores are scanned: every level, staged for publishing. */
public final class BuildProducts
    extends PTransform<PCollection<IndexedStore>, PCollection<StagedProducts>> {
  private final Settings settings;

  public BuildProducts(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<StagedProducts> expand(PCollection<IndexedStore> stores) {
    PCollection<PacketBatch> batches = stores.apply(new BatchPackets(settings));
    PCollection<Output> level0 = batches.apply(new BuildLevel0(settings));
    PCollection<Output> telemetry = batches.apply(new DecodePackets(settings));
    PCollection<Output> level1 = telemetry.apply(new JoinAttitudeOrbit(settings));
    PCollection<Output> items = batches.apply(new ReassembleItems(settings));
    PCollection<Output> coverage =
        Steps.gather(
            telemetry,
            "MeasureCoverage",
            Output.class,
            all ->
                List.of(
                    Output.of(
                        new Coverage(settings.mission())
                            .measure(
                                all.stream()
                                    .flatMap(output -> output.slices().stream())
                                    .toList()))));
    PCollection<Output> input =
        Steps.each(stores, "CountInput", Output.class, store -> List.of(Output.of(store.tally())));
    return PCollectionList.of(List.of(input, level0, telemetry, level1, items, coverage))
        .apply(new AssembleDays(settings));
  }
}
