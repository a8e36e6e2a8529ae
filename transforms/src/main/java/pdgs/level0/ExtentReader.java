package pdgs.level0;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.storage.FileInput;

/**
 * Reads a batch's extents back. Those that lie end to end take one request, and one more for the
 * packets that stayed in their store.
 */
final class ExtentReader {
  /** The most of a store that is read at once. */
  private static final int MAX_RANGE = 8 << 20;

  private final Records records;
  private final Consumer<Extent> taker;

  /** {@code taker} finds each extent in the room after the records that are kept. */
  ExtentReader(Records records, Consumer<Extent> taker) {
    this.records = records;
    this.taker = taker;
  }

  void read(List<Extent> extents) {
    for (List<Extent> ofFile :
        extents.stream()
            .collect(Collectors.groupingBy(Extent::file, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      for (int from = 0, to = 1; from < ofFile.size(); from = to++) {
        while (to < ofFile.size() && ofFile.get(to).offset() == ofFile.get(to - 1).end()) {
          to++;
        }
        readAdjacent(ofFile.subList(from, to));
      }
    }
  }

  private void readAdjacent(List<Extent> extents) {
    Extent first = extents.get(0);
    try (FileInput in =
        first.file().open(first.offset(), extents.get(extents.size() - 1).end() - first.offset())) {
      StoreRange held = null;
      for (int i = 0; i < extents.size(); i++) {
        Extent extent = extents.get(i);
        StoreRange range = extent.range();
        records.reserve(extent.length());
        if (range == null) {
          in.readFully(records.data, records.used, extent.length());
        } else {
          if (held == null || !held.covers(range)) {
            held = widen(range, extents.subList(i + 1, extents.size()));
            held.readInto(records.spare(held.length()));
          }
          byte[] headers = new byte[extent.stored()];
          in.readFully(headers, 0, headers.length);
          range.restore(headers, records.spare(0), held.start(), records);
        }
        in.pass(extent.end() - extent.offset() - extent.stored());
        taker.accept(extent);
      }
    }
  }

  /** Takes in the next extents' ranges, while that reads little that they would not. */
  private static StoreRange widen(StoreRange range, List<Extent> next) {
    for (StoreRange other :
        next.stream().flatMap(extent -> Stream.ofNullable(extent.range())).toList()) {
      StoreRange both = range.with(other);
      if (both.length() > Math.min(MAX_RANGE, range.length() + 2L * other.length())) {
        break;
      }
      range = both;
    }
    return range;
  }
}
