package pdgs.level0.index;

import java.io.Serializable;
import pdgs.level0.IndexedStore;

/** A whole store's extents, and its entry in the index. */
public record ScannedStore(IndexedStore sorted, StoreIndex index) implements Serializable {}
