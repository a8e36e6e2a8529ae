package pdgs.level0;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Writes one buffer's sorted records to a scratch file, as extents. */
final class ExtentFile {
  private final Utc utc;
  private final int store;
  private final @Nullable Location source;
  private final WorkSizes sizes;
  private final Records records;
  private final int[] order;

  /** {@code source} is the file in which the packets may be left, if there is one. */
  ExtentFile(
      Utc utc,
      int store,
      @Nullable Location source,
      WorkSizes sizes,
      Records records,
      int[] order) {
    this.utc = utc;
    this.store = store;
    this.source = source;
    this.sizes = sizes;
    this.records = records;
    this.order = order;
  }

  List<ExtentList> write(Scratch scratch) {
    Map<Integer, List<Extent>> byDay = new TreeMap<>();
    try (SharedFile file = new SharedFile(scratch.newExtents(utc.day(records.time(order[0]))))) {
      for (int from = 0, to; from < order.length; from = to) {
        to = end(from);
        Extent extent = write(from, to, file.location(), file.out());
        byDay.computeIfAbsent(extent.day(), day -> new ArrayList<>()).add(extent);
      }
      return byDay.values().stream().map(extents -> ExtentList.of(extents, file)).toList();
    }
  }

  /** An extent runs until it is full or its day ends. */
  private int end(int from) {
    long first = records.time(order[from]);
    long dayEnd = first == GpsTime.NONE ? GpsTime.NONE + 1 : utc.startOf(utc.day(first) + 1L);
    int to = from;
    for (int length = 0;
        to < order.length && length < sizes.extent() && records.time(order[to]) < dayEnd;
        to++) {
      length += records.size(order[to]);
    }
    return to;
  }

  private Extent write(int from, int to, Location file, FileOutput out) {
    StoreRange range = source == null ? null : StoreRange.of(source, records, order, from, to);
    long offset = out.position();
    UntimedHashes fingerprints = new UntimedHashes();
    int length = 0;
    for (int i = from; i < to; i++) {
      int record = order[i];
      length += records.size(record);
      if (range != null) {
        StoreRange.writeHeader(records, record, out);
      }
      if (records.role(record) == Records.UNTIMED) {
        fingerprints.add(
            records.data,
            record + Records.HEADER,
            records.length(record),
            records.provenance(record).isDropped());
      }
    }
    if (range == null) {
      writeWhole(from, to, out);
    }
    int stored = (int) (out.position() - offset);
    fingerprints.writeTo(out);
    return new Extent(
        store,
        utc.day(records.time(order[from])),
        records.key(order[from]),
        records.key(order[to - 1]),
        records.origin(order[from]),
        file,
        offset,
        length,
        stored,
        range,
        fingerprints.count(),
        fingerprints.ifFew(),
        new BitSet(0));
  }

  /** Records that lie end to end are written at once. */
  private void writeWhole(int from, int to, FileOutput out) {
    int start = order[from];
    int end = start;
    for (int i = from; i < to; i++) {
      if (order[i] != end) {
        out.write(records.data, start, end - start);
        start = order[i];
      }
      end = order[i] + records.size(order[i]);
    }
    out.write(records.data, start, end - start);
  }
}
