package pdgs.level0;

import java.io.Serializable;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.storage.FileInput;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;

/**
 * Where an extent's packets still lie in their store, so that the scratch folder needs only their
 * records' headers.
 *
 * @param crc the CRC-32C of the packets, in the extent's order, which shows if the store has
 *     changed
 */
record StoreRange(Location store, long start, int length, int crc) implements Serializable {
  /** Shorter packets, on average, are hardly larger than their headers. */
  private static final int MIN_PACKET = 256;

  /** A range may be this many times the packets that are wanted of it. */
  private static final int MAX_SPREAD = 2;

  /** Null unless some records are long packets that lie close together. */
  static @Nullable StoreRange of(Location store, Records records, int[] order, int from, int to) {
    long start = Long.MAX_VALUE;
    long end = 0;
    long bytes = 0;
    for (int i = from; i < to; i++) {
      if (records.role(order[i]) == Records.REJECT) {
        return null;
      }
      start = Math.min(start, records.offset(order[i]));
      end = Math.max(end, records.offset(order[i]) + records.length(order[i]));
      bytes += records.length(order[i]);
    }
    if (bytes < (long) MIN_PACKET * (to - from) || end - start > MAX_SPREAD * bytes) {
      return null;
    }
    CRC32C crc = new CRC32C();
    for (int i = from; i < to; i++) {
      crc.update(records.data, order[i] + Records.HEADER, records.length(order[i]));
    }
    return new StoreRange(store, start, (int) (end - start), (int) crc.getValue());
  }

  /** Writes a record without its packet. */
  static void writeHeader(Records records, int record, FileOutput out) {
    int annex = Records.HEADER + records.length(record);
    out.write(records.data, record, Records.HEADER);
    out.write(records.data, record + annex, records.size(record) - annex);
  }

  /** From the start of the first of the two to the end of the last. It has no CRC. */
  StoreRange with(StoreRange other) {
    long from = Math.min(start, other.start);
    return new StoreRange(
        store, from, (int) (Math.max(start + length, other.start + other.length) - from), 0);
  }

  boolean covers(StoreRange other) {
    return start <= other.start && start + length >= other.start + other.length;
  }

  void readInto(byte[] bytes) {
    try (FileInput in = store.open(start, length)) {
      in.readFully(bytes, 0, length);
    } catch (Failure e) {
      throw store.exists()
          ? e
          : new Failure(store + " was moved or removed while it was being read; run again", e);
    }
  }

  /**
   * Makes whole records of what {@link #writeHeader} wrote, after those that are kept.
   *
   * @param packets the store's bytes from the offset {@code from}
   */
  void restore(byte[] headers, byte[] packets, long from, Records records) {
    CRC32C found = new CRC32C();
    for (int at = 0, record = records.used; at < headers.length; record += records.size(record)) {
      System.arraycopy(headers, at, records.data, record, Records.HEADER);
      int size = records.length(record);
      int annex = records.size(record) - Records.HEADER - size;
      System.arraycopy(
          packets,
          (int) (records.offset(record) - from),
          records.data,
          record + Records.HEADER,
          size);
      System.arraycopy(
          headers, at + Records.HEADER, records.data, record + Records.HEADER + size, annex);
      found.update(records.data, record + Records.HEADER, size);
      at += Records.HEADER + annex;
    }
    if ((int) found.getValue() != crc) {
      throw new Failure(store + " was changed while it was being read; run again");
    }
  }
}
