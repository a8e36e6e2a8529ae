package pdgs.index;

import java.io.Serializable;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.store.PacketStore;

/** What a split holds, and how to scan it again without the splits before it. */
public final class SplitIndex implements Serializable {
  private static final long serialVersionUID = 1;

  private final long start;
  private final long end;
  private final Edge entry;

  /** As rows of longs, since a year's index has a hundred thousand. */
  private final long[] summaries;

  SplitIndex(Split split, Edge entry, long[] summaries) {
    start = split.start();
    end = split.end();
    this.entry = entry;
    this.summaries = summaries;
  }

  public long start() {
    return start;
  }

  Split of(PacketStore store) {
    return new Split(store, start, end);
  }

  Edge entry() {
    return entry;
  }

  SplitIndex enteredAt(PacketStore store, Edge other) {
    return new SplitIndex(of(store), other, summaries);
  }

  /** Fails unless a second scan found what the first did. */
  void checkSummaries(PacketStore store, long[] found) {
    if (!records(found).equals(records(summaries))) {
      throw new Failure(
          store.file().location()
              + " has changed since it was indexed; run again, and if this repeats, touch the file");
    }
  }

  private static Set<DaySummary> records(long[] rows) {
    return summaries(rows)
        .filter(summary -> summary.subject() == DaySummary.RECORDS)
        .collect(Collectors.toSet());
  }

  /** The most bytes of the store that it takes. */
  public long bytes(PacketStore store) {
    return Math.min(end, store.file().size()) - start;
  }

  public Stream<DaySummary> summaries() {
    return summaries(summaries);
  }

  long[] rows() {
    return summaries;
  }

  private static Stream<DaySummary> summaries(long[] summaries) {
    return IntStream.range(0, summaries.length / DaySummary.LONGS)
        .map(row -> row * DaySummary.LONGS)
        .mapToObj(
            at ->
                new DaySummary(
                    (int) summaries[at],
                    (int) summaries[at + 1],
                    summaries[at + 2],
                    summaries[at + 3],
                    summaries[at + 4],
                    (int) summaries[at + 5],
                    summaries[at + 6]));
  }
}
