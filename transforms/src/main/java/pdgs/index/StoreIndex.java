package pdgs.index;

import java.io.Serializable;
import java.util.List;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.storage.Content;
import pdgs.storage.InputFile;
import pdgs.store.PacketStore;

/** A store's entry in the archive's index. */
public record StoreIndex(PacketStore store, Content content, List<SplitIndex> splits, Tally tally)
    implements Serializable {
  /** One split, to be scanned again. */
  public record Choice(PacketStore store, SplitIndex split) implements Serializable {}

  /** The same entry, under the name and rank that its file has in another run. */
  public StoreIndex as(int rank, InputFile file) {
    return new StoreIndex(store.as(rank, file), content, splits, tally);
  }

  public StoreIndex with(Content read) {
    return new StoreIndex(store, read, splits, tally);
  }

  public InputFile file() {
    return store.file();
  }

  /** Its packets, duplicates included and idle ones not. */
  public long packets() {
    return tally.total(Measure.FOUND_PACKETS) - tally.total(Measure.IDLE_PACKETS);
  }
}
