package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.framing.Store;
import pdgs.level0.IndexedStore;
import pdgs.level0.ScannedSplit;
import pdgs.level0.Split;

/** Scans stores, split by split in parallel, into sorted extents of packets and rejects. */
public final class IndexPacketStores
    extends PTransform<PCollection<Store>, PCollection<IndexedStore>> {
  private final Settings settings;

  public IndexPacketStores(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<IndexedStore> expand(PCollection<Store> stores) {
    PCollection<Split> splits = Steps.each(stores, "Split", Split.class, this::split);
    PCollection<ScannedSplit> scanned =
        Steps.perGroup(
            splits,
            "Scan",
            split -> split.store().rank() + "@" + split.start(),
            ScannedSplit.class,
            this::scan);
    return Steps.perGroup(
        scanned,
        "Stitch",
        split -> "" + split.split().store().rank(),
        IndexedStore.class,
        this::stitch);
  }

  private List<Split> split(Store store) {
    List<Split> splits = Split.of(store, settings.sizes());
    Steps.planned(Stage.READING, splits.size());
    return splits;
  }

  private List<ScannedSplit> scan(List<Split> splits) {
    Steps.done(Stage.READING, splits.size());
    Split split = splits.get(0);
    return settings.reading(split.store().file(), () -> settings.indexer().scan(split));
  }

  private List<IndexedStore> stitch(List<ScannedSplit> splits) {
    Store store = splits.get(0).split().store();
    boolean whole = splits.size() == Split.of(store, settings.sizes()).size();
    return whole
        ? settings.reading(store.file(), () -> settings.indexer().stitch(splits))
        : List.of();
  }
}
