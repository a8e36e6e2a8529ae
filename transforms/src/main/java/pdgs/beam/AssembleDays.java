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
    PCollection<Output> outputs = levels.apply(Flatten.pCollections());
    PCollection<Part> parts =
        Steps.each(
            outputs,
            "Parts",
            Part.class,
            output -> {
              List<Part> wanted =
                  output.parts().stream().filter(part -> settings.builds(part.day())).toList();
              Steps.planned(Stage.WRITING, wanted.size());
              return wanted;
            });
    PCollection<StagedProducts> files =
        Steps.perGroup(
            parts,
            "Assemble",
            part -> part.table() + "/" + part.day(),
            StagedProducts.class,
            day -> {
              Steps.done(Stage.WRITING, day.size());
              return List.of(
                  new StagedProducts(
                      DayAssembler.assemble(day, settings.scratch(), DayAssembler.FILE_BYTES),
                      new Tally()));
            });
    PCollection<StagedProducts> counts =
        Steps.each(
            outputs,
            "Counts",
            StagedProducts.class,
            output -> List.of(new StagedProducts(List.of(), output.tally())));
    return Steps.gather(
        PCollectionList.of(files).and(counts).apply("All", Flatten.pCollections()),
        "Merge",
        StagedProducts.class,
        all -> List.of(StagedProducts.merge(all)));
  }
}
