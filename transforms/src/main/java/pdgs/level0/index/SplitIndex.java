package pdgs.level0.index;

import java.io.Serializable;
import java.util.List;
import pdgs.ingest.store.PacketStore;

/**
 * What a split holds, and how to scan it again without the splits before it.
 *
 * @param hash of all its records, which a second scan must find again
 */
public record SplitIndex(
    long start, long end, ScanState entry, long hash, List<DaySummary> summaries)
    implements Serializable {
  static SplitIndex of(Split split, ScanState entry, Summarizer found) {
    return new SplitIndex(split.start(), split.end(), entry, found.hash(), found.summaries());
  }

  SplitIndex enteredAt(ScanState other) {
    return new SplitIndex(start, end, other, hash, summaries);
  }

  SplitIndex with(List<DaySummary> some) {
    return new SplitIndex(start, end, entry, hash, some);
  }

  public IndexedSplit in(PacketStore store) {
    return new IndexedSplit(new Split(store, start, end), entry, hash);
  }
}
