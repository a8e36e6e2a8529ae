package pdgs.level0.index;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pdgs.base.Tally;
import pdgs.ingest.store.PacketStore;
import pdgs.level0.ExtentList;
import pdgs.level0.IndexedStore;

/**
 * A whole store's entry in the index, and its sorted packets.
 *
 * @param extents those of each split; empty if they were not kept
 */
public record ScannedStore(StoreIndex index, List<List<ExtentList>> extents)
    implements Serializable {
  public IndexedStore sorted() {
    return new IndexedStore(
        index.store().rank(),
        index.store().name(),
        extents.stream().flatMap(List::stream).toList(),
        index.tally());
  }

  /** Each split's part of it, without the counts. */
  public Map<IndexedSplit, IndexedStore> bySplit() {
    PacketStore store = index.store();
    Map<IndexedSplit, IndexedStore> splits = new HashMap<>();
    for (int i = 0; i < extents.size(); i++) {
      splits.put(
          index.splits().get(i).in(store),
          new IndexedStore(store.rank(), store.name(), extents.get(i), new Tally()));
    }
    return splits;
  }
}
