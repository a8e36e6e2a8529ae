package pdgs.level0;

import java.io.Serializable;
import java.util.BitSet;
import pdgs.framing.Store;
import pdgs.storage.Location;

/**
 * Sorted records of one store and one day, in the scratch folder. The fingerprints of its untimed
 * packets follow them in the file.
 *
 * @param published whether they come from published level 0
 * @param duplicates which of the untimed packets have a copy elsewhere that is kept instead
 */
record Extent(
    Store store,
    boolean published,
    int day,
    SortKey first,
    SortKey last,
    Location file,
    long offset,
    int length,
    int untimed,
    BitSet duplicates)
    implements Serializable {
  Extent withDuplicates(BitSet found) {
    return new Extent(store, published, day, first, last, file, offset, length, untimed, found);
  }
}
