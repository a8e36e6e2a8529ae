package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.level0.PacketBatch;
import pdgs.level1.join.Decoded;
import pdgs.table.Output;

/** Writes the {@code tm_} tables, and sets aside what level 1 needs of them. */
public final class DecodePackets extends PTransform<PCollection<PacketBatch>, PCollection<Output>> {
  private final Settings settings;

  public DecodePackets(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<Output> expand(PCollection<PacketBatch> batches) {
    return Steps.each(
        batches,
        "Decode",
        Output.class,
        batch -> {
          BatchWork.Result result = BatchWork.run(settings, batch, BatchWork.Step.DECODE);
          return List.of(new Decoded(result.tables(), result.samples()));
        });
  }
}
