package pdgs.level0.index;

import java.io.Serializable;
import java.util.List;
import pdgs.base.Tally;
import pdgs.ingest.store.PacketStore;
import pdgs.storage.Content;
import pdgs.storage.InputFile;

/** What a scan of a whole store found. */
public record StoreIndex(PacketStore store, Content content, List<SplitIndex> splits, Tally tally)
    implements Serializable {
  public StoreIndex with(Content read) {
    return new StoreIndex(store, read, splits, tally);
  }

  public InputFile file() {
    return store.file();
  }
}
