package pdgs.level0;

import java.io.Serializable;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.framing.Store;

/** What a split holds, and how to scan it again without the splits before it. */
public final class SplitIndex implements Serializable {
  private static final long serialVersionUID = 1;

  private final long start;
  private final long end;
  private final ScannedSplit.Edge entry;

  /** As rows of longs, since a year's index has a hundred thousand. */
  private final long[] holdings;

  SplitIndex(Split split, ScannedSplit.Edge entry, long[] holdings) {
    start = split.start();
    end = split.end();
    this.entry = entry;
    this.holdings = holdings;
  }

  public long start() {
    return start;
  }

  Split of(Store store) {
    return new Split(store, start, end);
  }

  ScannedSplit.Edge entry() {
    return entry;
  }

  SplitIndex enteredAt(Store store, ScannedSplit.Edge other) {
    return new SplitIndex(of(store), other, holdings);
  }

  /** Fails unless a second scan found what the first did. */
  void checkHoldings(Store store, long[] found) {
    if (!records(found).equals(records(holdings))) {
      throw new Failure(
          store.file().location()
              + " has changed since it was indexed; touch it if its time is the same, and run again");
    }
  }

  private static Set<Holding> records(long[] rows) {
    return holdings(rows)
        .filter(holding -> holding.subject() == Holding.RECORDS)
        .collect(Collectors.toSet());
  }

  /** The most bytes of the store that it takes. */
  public long bytes(Store store) {
    return Math.min(end, store.file().size()) - start;
  }

  public Stream<Holding> holdings() {
    return holdings(holdings);
  }

  long[] rows() {
    return holdings;
  }

  private static Stream<Holding> holdings(long[] holdings) {
    return IntStream.range(0, holdings.length / Holding.LONGS)
        .map(row -> row * Holding.LONGS)
        .mapToObj(
            at ->
                new Holding(
                    (int) holdings[at],
                    (int) holdings[at + 1],
                    holdings[at + 2],
                    holdings[at + 3],
                    holdings[at + 4]));
  }
}
