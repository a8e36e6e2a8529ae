package pdgs.level0;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** All that one pipeline read of some files. */
public record Scan(List<IndexedStore> stores) implements Serializable {
  public List<StoreIndex> index() {
    return stores.stream()
        .map(IndexedStore::index)
        .sorted(Comparator.comparingInt(entry -> entry.store().rank()))
        .toList();
  }
}
