package pdgs.level0;

import java.io.Serializable;
import java.util.List;
import pdgs.base.Tally;
import pdgs.framing.Store;
import pdgs.storage.InputFile;

/** A store's entry in the archive's index. */
public record StoreIndex(Store store, String sha256, List<SplitIndex> splits, Tally tally)
    implements Serializable {
  /** One split, to be scanned again. */
  public record Choice(Store store, SplitIndex split) implements Serializable {}

  /** The same entry, under the name and rank that its file has in another run. */
  public StoreIndex as(int rank, InputFile file) {
    return new StoreIndex(
        new Store(rank, file, store.gzipped(), store.format()), sha256, splits, tally);
  }

  public StoreIndex withChecksum(String checksum) {
    return new StoreIndex(store, checksum, splits, tally);
  }
}
