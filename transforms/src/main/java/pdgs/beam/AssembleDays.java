package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import pdgs.base.Tally;
import pdgs.products.DayAssembler;
import pdgs.products.StagedProducts;
import pdgs.table.Output;
import pdgs.table.Part;
import pdgs.table.PartWriter;

/**
 * Joins each table's parts into the files of its days, and gives one element: the files, staged,
 * and the run's counts.
 */
public final class AssembleDays
    extends PTransform<PCollectionList<Output>, PCollection<StagedProducts>> {
  private final Settings settings;

  public AssembleDays(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<StagedProducts> expand(PCollectionList<Output> levels) {
    // On Flink, each step that reads a Flatten costs each of its inputs a shuffle.
    PCollection<Output> outputs =
        Steps.each(levels.apply(Flatten.pCollections()), "Outputs", Output.class, List::of);
    PCollection<Part> parts =
        Steps.each(
            outputs,
            "Parts",
            Part.class,
            output -> output.parts().stream().filter(part -> settings.builds(part.day())).toList());
    PCollection<DayAssembler.Plan> plans =
        Steps.perGroup(parts, "PlanFiles", Part::day, DayAssembler.Plan.class, AssembleDays::plan);
    PCollection<StagedProducts> files =
        Steps.spread(plans, "Assemble", AssembleDays::number, StagedProducts.class, this::write);
    PCollection<StagedProducts> counts =
        Steps.gather(
            Steps.each(outputs, "Counts", Tally.class, output -> List.of(output.tally())),
            "Count",
            StagedProducts.class,
            this::count);
    return Steps.gather(
        Steps.flatten("Staged", List.of(files, counts)),
        "Merge",
        StagedProducts.class,
        all -> List.of(StagedProducts.merge(all)));
  }

  private static List<DayAssembler.Plan> plan(List<Part> ofDay) {
    List<DayAssembler.Plan> plans = DayAssembler.plan(ofDay, PartWriter.FILE_BYTES);
    Steps.planned(Stage.WRITING, plans.size());
    return plans;
  }

  private static long number(DayAssembler.Plan file) {
    return (long) file.parts().get(0).table().hashCode()
        + file.parts().get(0).day()
        + file.number();
  }

  private List<StagedProducts> write(DayAssembler.Plan file) {
    Steps.done(Stage.WRITING, 1);
    return List.of(
        new StagedProducts(List.of(DayAssembler.write(file, settings.scratch())), new Tally()));
  }

  private List<StagedProducts> count(List<Tally> tallies) {
    // Every batch has been read by now.
    settings.scratch().releaseExtents();
    Tally total = new Tally();
    tallies.forEach(total::addAll);
    return List.of(new StagedProducts(List.of(), total));
  }
}
