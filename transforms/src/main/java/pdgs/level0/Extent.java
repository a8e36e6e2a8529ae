package pdgs.level0;

import java.io.Serializable;
import java.util.BitSet;
import pdgs.storage.Location;

/**
 * Sorted records of one store and one day, in the scratch folder. The fingerprints of its untimed
 * packets follow them in the file.
 *
 * @param store its number, or {@link #PUBLISHED}
 * @param duplicates which of the untimed packets have a copy elsewhere that is kept instead
 */
public record Extent(
    int store,
    int day,
    SortKey first,
    SortKey last,
    Location file,
    long offset,
    int length,
    int untimed,
    BitSet duplicates)
    implements Serializable {
  /** In place of a store: published level 0, whose records name their own sources. */
  public static final int PUBLISHED = -1;

  boolean published() {
    return store == PUBLISHED;
  }

  Extent withDuplicates(BitSet found) {
    return new Extent(store, day, first, last, file, offset, length, untimed, found);
  }
}
