package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.assembly.Assembler;
import pdgs.level0.PacketBatch;
import pdgs.storage.Slice;
import pdgs.table.Output;

/** Writes the level-1 tables whose items span packets, wherever their pieces lie. */
public final class ReassembleItems
    extends PTransform<PCollection<PacketBatch>, PCollection<Output>> {
  private final Settings settings;

  public ReassembleItems(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<Output> expand(PCollection<PacketBatch> batches) {
    PCollection<Slice> pieces =
        Steps.each(batches, "Collect", Slice.class, batch -> assembler().collect(batch));
    return Steps.perGroup(
        pieces,
        "Reassemble",
        slice -> "" + slice.key(),
        Output.class,
        slices -> List.of(assembler().assemble(slices)));
  }

  private Assembler assembler() {
    return new Assembler(settings.mission(), settings.scratch(), settings.sizes());
  }
}
