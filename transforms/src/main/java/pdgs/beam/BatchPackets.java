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
    PCollection<PacketBatch> batches =
        Steps.gather(
            stores,
            "Plan",
            PacketBatch.class,
            all -> {
              List<PacketBatch> planned =
                  BatchPlanner.plan(all, settings.scratch(), settings.sizes());
              Steps.planned(Stage.DECODING, planned.size());
              return planned;
            });
    return Steps.spread(batches, "Spread", PacketBatch::order, PacketBatch.class, List::of);
  }
}
