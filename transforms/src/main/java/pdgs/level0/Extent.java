package pdgs.level0;

import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import pdgs.storage.Location;

/**
 * Sorted records of one store and one day, in the scratch folder. The fingerprints of its untimed
 * packets follow them in the file.
 *
 * @param store its number, or {@link #PUBLISHED}
 * @param origin the store and offset of its first record
 * @param length of the whole records
 * @param stored the bytes that they take in the file
 * @param range null unless the packets are left in their store
 * @param prints the fingerprints again, if they are few enough to spare a request
 * @param duplicates which of the untimed packets have a copy elsewhere that is kept instead
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Extent(
    int store,
    int day,
    SortKey first,
    SortKey last,
    long origin,
    Location file,
    long offset,
    int length,
    int stored,
    @Nullable StoreRange range,
    int untimed,
    byte[] prints,
    BitSet duplicates)
    implements Serializable {
  /** In place of a store: published level 0, whose records name their own sources. */
  public static final int PUBLISHED = -1;

  boolean published() {
    return store == PUBLISHED;
  }

  /** Where the next extent of its file starts. */
  long end() {
    return offset + stored + (long) UntimedHashes.SIZE * untimed;
  }

  Extent withDuplicates(BitSet found) {
    return new Extent(
        store,
        day,
        first,
        last,
        origin,
        file,
        offset,
        length,
        stored,
        range,
        untimed,
        new byte[0],
        found);
  }
}
