package pdgs.beam;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import pdgs.base.Tally;
import pdgs.products.DayAssembler;
import pdgs.products.StagedProducts;
import pdgs.storage.Scratch;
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
    PCollection<Task> tasks =
        Steps.gather(levels.apply(Flatten.pCollections()), "Plan", Task.class, this::plan);
    PCollection<StagedProducts> files =
        Steps.perGroup(
            tasks,
            "Assemble",
            task -> "" + task.id,
            StagedProducts.class,
            one -> List.of(run(one.get(0))));
    return Steps.gather(
        files, "Merge", StagedProducts.class, all -> List.of(StagedProducts.merge(all)));
  }

  /** A file to write, or the run's counts to pass on. */
  private record Task(int id, List<DayAssembler.Plan> files, Tally tally) implements Serializable {}

  private List<Task> plan(List<Output> outputs) {
    List<Task> tasks = new ArrayList<>(List.of(new Task(0, List.of(), new Tally())));
    outputs.forEach(output -> tasks.get(0).tally.addAll(output.tally()));
    List<Part> parts =
        outputs.stream()
            .flatMap(output -> output.parts().stream())
            .filter(part -> settings.builds(part.day()))
            .toList();
    DayAssembler.plan(parts, DayAssembler.FILE_BYTES)
        .forEach(file -> tasks.add(new Task(tasks.size(), List.of(file), new Tally())));
    Steps.planned(Stage.WRITING, tasks.size());
    // Every batch has been read by now.
    settings.scratch().releaseAll(Scratch.EXTENTS);
    return tasks;
  }

  private StagedProducts run(Task task) {
    Steps.done(Stage.WRITING, 1);
    return new StagedProducts(
        task.files.stream().map(file -> DayAssembler.write(file, settings.scratch())).toList(),
        task.tally);
  }
}
