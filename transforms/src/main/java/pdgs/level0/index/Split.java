package pdgs.level0.index;

import java.io.Serializable;
import java.util.List;
import java.util.stream.LongStream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.ingest.store.PacketStore;
import pdgs.level0.ExtentWriter;
import pdgs.level0.WorkSizes;

/** The bytes of a store from {@code start} to {@code end}. What starts in them belongs to it. */
public record Split(PacketStore store, long start, long end) implements Serializable {
  /**
   * Cuts a store for parallel reading. A compressed one, or one in text, can only be read whole.
   */
  public static List<Split> of(PacketStore store, WorkSizes sizes) {
    if (store.rank() >= ExtentWriter.MAX_STORES) {
      throw new Failure(
          "a run takes " + Text.count(ExtentWriter.MAX_STORES, "file") + " at most; give fewer");
    }
    if (store.isCompressed()) {
      return List.of(new Split(store, 0, Long.MAX_VALUE));
    }
    long size = store.file().size();
    return LongStream.iterate(
            0, start -> start == 0 || start < size, start -> start + sizes.split())
        .mapToObj(start -> new Split(store, start, Math.min(start + sizes.split(), size)))
        .toList();
  }
}
