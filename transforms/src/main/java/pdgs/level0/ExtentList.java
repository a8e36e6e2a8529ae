package pdgs.level0;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import pdgs.storage.SharedFile;
import pdgs.storage.Stored;

/**
 * Stands for the extents of one day that one buffer of a scan gave. The list itself stays in the
 * scratch folder until its day is planned, since a run can have more extents than a task can hold.
 *
 * @param bytes of their records
 * @param scratchBytes those of them that are not left in their store
 * @param untimed their packets that have no time
 * @param duplicates by their place among those, the ones that have a copy elsewhere that is kept
 *     instead
 */
public record ExtentList(
    int store,
    int day,
    long bytes,
    long scratchBytes,
    int untimed,
    Stored<Extent[]> stored,
    BitSet duplicates)
    implements Serializable {
  static ExtentList of(List<Extent> extents, SharedFile file) {
    return new ExtentList(
        extents.get(0).store(),
        extents.get(0).day(),
        extents.stream().mapToLong(Extent::length).sum(),
        extents.stream().mapToLong(Extent::stored).sum(),
        extents.stream().mapToInt(Extent::untimed).sum(),
        file.store(extents.toArray(Extent[]::new), Extent[].class),
        new BitSet(0));
  }

  ExtentList withDuplicates(BitSet found) {
    return new ExtentList(store, day, bytes, scratchBytes, untimed, stored, found);
  }

  /** Each with its share of the duplicates. */
  List<Extent> read() {
    List<Extent> extents = new ArrayList<>();
    int from = 0;
    for (Extent extent : stored.read()) {
      extents.add(extent.withDuplicates(duplicates.get(from, from + extent.untimed())));
      from += extent.untimed();
    }
    return extents;
  }
}
