package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.level0.PacketBatch;
import pdgs.level1.join.Decoded;
import pdgs.level1.limits.LimitTable;
import pdgs.level1.limits.Runs;
import pdgs.table.Output;

/**
 * Writes the {@code tm_} tables and {@code l1_limits}, and sets aside what level 1 needs of them.
 */
public final class DecodePackets extends PTransform<PCollection<PacketBatch>, PCollection<Output>> {
  private final Settings settings;

  public DecodePackets(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<Output> expand(PCollection<PacketBatch> batches) {
    PCollection<BatchWork.Result> results =
        Steps.each(
            batches,
            "Decode",
            BatchWork.Result.class,
            batch -> List.of(BatchWork.run(settings, batch, BatchWork.Step.DECODE)));
    PCollection<Output> tables =
        Steps.each(
            results,
            "Tables",
            Output.class,
            result -> List.of(new Decoded(result.tables(), result.samples())));
    return settings.mission().catalogue().hasLimits()
        ? Steps.flatten("Decoded", List.of(tables, limits(results)))
        : tables;
  }

  PCollection<Output> limits(PCollection<BatchWork.Result> results) {
    return Steps.perGroup(
        Steps.each(results, "Runs", Runs.class, BatchWork.Result::runs),
        "Limits",
        Runs::day,
        Output.class,
        ofDay -> List.of(LimitTable.write(ofDay, settings.mission().utc(), settings.scratch(), 0)));
  }
}
