package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.framing.Store;
import pdgs.ingest.store.PacketStore;
import pdgs.level0.IndexedStore;
import pdgs.level0.index.ScannedSplit;
import pdgs.level0.index.ScannedStore;
import pdgs.level0.index.Split;

/** Scans stores, split by split in parallel, into sorted extents of packets and rejects. */
public final class IndexPacketStores
    extends PTransform<PCollection<Store>, PCollection<IndexedStore>> {
  private final Settings settings;

  public IndexPacketStores(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<IndexedStore> expand(PCollection<Store> stores) {
    return Steps.each(
        scan(stores), "Extents", IndexedStore.class, store -> List.of(store.sorted()));
  }

  /** The same, with each store's entry in the index. */
  PCollection<ScannedStore> scan(PCollection<Store> stores) {
    PCollection<Split> splits =
        Steps.each(stores, "Split", Split.class, store -> split((PacketStore) store));
    PCollection<ScannedSplit> scanned =
        Steps.spread(
            splits,
            "Scan",
            split -> 31L * split.store().rank() + split.start() / settings.sizes().split(),
            ScannedSplit.class,
            this::scan);
    return Steps.perGroup(
        scanned, "Stitch", split -> split.split().store().rank(), ScannedStore.class, this::stitch);
  }

  private List<Split> split(PacketStore store) {
    List<Split> splits = Split.of(store, settings.sizes());
    Steps.planned(Stage.READING, splits.size());
    return splits;
  }

  private List<ScannedSplit> scan(Split split) {
    Steps.done(Stage.READING, 1);
    return settings.reading(split.store().file(), () -> settings.indexer().scan(split));
  }

  private List<ScannedStore> stitch(List<ScannedSplit> splits) {
    PacketStore store = splits.get(0).split().store();
    boolean whole = splits.size() == Split.of(store, settings.sizes()).size();
    return whole
        ? settings.reading(store.file(), () -> settings.indexer().stitch(splits))
        : List.of();
  }
}
