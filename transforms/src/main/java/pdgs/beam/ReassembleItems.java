package pdgs.beam;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.instruments.Instruments;
import pdgs.level0.PacketBatch;
import pdgs.level1.assembly.Assembler;
import pdgs.level1.assembly.AssemblyTask;
import pdgs.level1.assembly.Pieces;
import pdgs.table.Output;

/** Writes the tables whose rows span packets, wherever their pieces lie. */
public final class ReassembleItems
    extends PTransform<PCollection<PacketBatch>, PCollection<Output>> {
  private final Settings settings;

  public ReassembleItems(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<Output> expand(PCollection<PacketBatch> batches) {
    return assemble(
        Steps.each(
            batches,
            "Collect",
            Pieces.class,
            batch ->
                !settings.mission().hasPieces()
                    ? List.of()
                    : BatchWork.run(settings, batch, BatchWork.Step.PIECES).pieces()));
  }

  PCollection<Output> assemble(PCollection<Pieces> pieces) {
    PCollection<AssemblyTask> tasks =
        Steps.perGroup(
            pieces,
            "PlanItems",
            each -> each.assembly().hashCode(),
            AssemblyTask.class,
            all ->
                all.stream().collect(Collectors.groupingBy(Pieces::assembly)).values().stream()
                    .flatMap(ofAssembly -> AssemblyTask.plan(ofAssembly).stream())
                    .filter(task -> task.days().stream().anyMatch(settings::builds))
                    .toList());
    return Steps.spread(
        tasks,
        "Reassemble",
        task -> task.days().hashCode() + (long) task.assembly().hashCode(),
        Output.class,
        task ->
            List.of(
                task.assembly().equals(Assembler.SEGMENTS)
                    ? settings.assembler().join(task)
                    : settings.assembler().assemble(Instruments.assembly(task.assembly()), task)));
  }
}
