package pdgs.level0.index;

import java.io.Serializable;
import pdgs.base.Failure;
import pdgs.ingest.store.PacketStore;

/** A split that is to be scanned again, as its {@link SplitIndex} says. */
public record IndexedSplit(Split split, ScanState entry, long hash) implements Serializable {
  public PacketStore store() {
    return split.store();
  }

  /** The most bytes of the store that it takes. */
  public long bytes() {
    return Math.min(split.end(), store().file().size()) - split.start();
  }

  /** Fails unless the second scan found what the first did. */
  void check(long found) {
    if (found != hash) {
      throw new Failure(
          store().file().location()
              + " has changed since it was indexed; run again, and if this repeats, touch the file");
    }
  }
}
