package pdgs.level0;

import java.io.Serializable;
import java.util.List;
import pdgs.base.Tally;
import pdgs.storage.Content;

/** Some or all of a store's content as sorted extents, with its index entry. */
public record IndexedStore(List<Extent> extents, StoreIndex index) implements Serializable {
  public IndexedStore with(Content content) {
    return new IndexedStore(extents, index.with(content));
  }

  /** The count of the input, and of what was left out of the extents. */
  public Tally tally() {
    return index.tally();
  }
}
