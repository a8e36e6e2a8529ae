package pdgs.level0;

import java.io.Serializable;
import java.util.List;
import pdgs.base.Tally;

/**
 * Some or all of a store's content as sorted extents, with its index entry, which as yet has no
 * checksum.
 */
public record IndexedStore(List<Extent> extents, StoreIndex index) implements Serializable {
  /** The count of the input, and of what was left out of the extents. */
  public Tally tally() {
    return index.tally();
  }
}
