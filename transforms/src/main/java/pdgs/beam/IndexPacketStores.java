package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.framing.Store;
import pdgs.ingest.store.PacketStore;
import pdgs.level0.IndexedStore;

/** Scans stores, split by split in parallel, into sorted extents of packets and rejects. */
public final class IndexPacketStores
    extends PTransform<PCollection<Store>, PCollection<IndexedStore>> {
  private final Settings settings;

  public IndexPacketStores(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<IndexedStore> expand(PCollection<Store> stores) {
    return Steps.spread(
        stores,
        "Scan",
        store -> ((PacketStore) store).rank(),
        IndexedStore.class,
        store -> List.of(scan((PacketStore) store)));
  }

  private IndexedStore scan(PacketStore store) {
    return settings.indexer().scan(store.file(), any -> store, settings.cores()).sorted();
  }
}
