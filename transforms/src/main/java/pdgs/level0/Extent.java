package pdgs.level0;

import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import pdgs.storage.FileInput;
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
 * @param duplicates which of the untimed packets have a copy elsewhere that is kept instead
 */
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
    BitSet duplicates)
    implements Serializable {
  /** In place of a store: published level 0, whose records name their own sources. */
  public static final int PUBLISHED = -1;

  boolean published() {
    return store == PUBLISHED;
  }

  /** Reads its records into the room after those that are kept. */
  void readInto(Records records) {
    try (FileInput in = file.open(offset)) {
      if (range == null) {
        in.readFully(records.data, records.used, length);
      } else {
        byte[] headers = new byte[stored];
        in.readFully(headers, 0, stored);
        range.restore(headers, records);
      }
    }
  }

  Extent withDuplicates(BitSet found) {
    return new Extent(
        store, day, first, last, origin, file, offset, length, stored, range, untimed, found);
  }
}
