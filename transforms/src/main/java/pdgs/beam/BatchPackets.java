package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.level0.BatchPlanner;
import pdgs.level0.IndexedStore;
import pdgs.level0.PacketBatch;

/**
 * Cuts all the stores' packets into batches of bounded size, in time order, with copies of a packet
 * in the same one.
 */
public final class BatchPackets
    extends PTransform<PCollection<IndexedStore>, PCollection<PacketBatch>> {
  private final Settings settings;

  public BatchPackets(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<PacketBatch> expand(PCollection<IndexedStore> stores) {

    PCollection<BatchPlanner.Day> days =
        Steps.gather(stores, "Days", BatchPlanner.Day.class, all -> planner().days(all));
    PCollection<PacketBatch> tasks =
        Steps.spread(days, "PlanBatches", BatchPlanner.Day::number, PacketBatch.class, this::plan);
    return Steps.spread(tasks, "Spread", PacketBatch::number, PacketBatch.class, List::of);
  }

  private List<PacketBatch> plan(BatchPlanner.Day day) {
    List<PacketBatch> tasks = planner().tasks(day, settings.takesWholeDays());
    tasks.forEach(task -> Steps.planned(Stage.DECODING, task.plans().size()));
    return tasks;
  }

  private BatchPlanner planner() {
    return new BatchPlanner(settings.scratch(), settings.sizes());
  }
}
