package pdgs.level0;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;
import pdgs.base.Fill;
import pdgs.base.IndexSort;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.packet.RejectReason;
import pdgs.ingest.store.Level0Rows;

/**
 * Packets and rejects end to end in one array, in the form that they also have in the scratch
 * folder.
 *
 * <pre>
 * | time 8 | tie 8 | store 3, offset 5 | provenance and role 1; in bits, code 15, annex 16, length 25 | bytes | annex |
 * </pre>
 *
 * A record is known by its start. The code is one of {@link PacketCodes} or a reject's reason. The
 * annex may hold a {@link Reception}, then an unreadable packet's published columns, and then the
 * offset and name of the store that a level-0 product took the record from.
 */
final class Records {
  static final int HEADER = 32;
  static final int TIMED = 0;
  static final int UNTIMED = 1;
  static final int REJECT = 2;

  /** A published packet that the mission cannot read. */
  static final int UNREADABLE = 3;

  /** An unreadable packet's time and header. */
  private static final int COLUMNS_SIZE = 8 * (1 + Level0Rows.HEADER.size());

  static final int OFFSET_BITS = 40;

  /** Marks a reject that is one byte repeated. Its record holds the count and the byte. */
  private static final int FILL = 1 << 8;

  private static final int MIN_FILL = 64;

  static final int CODES = 1 << 15;
  private static final int LENGTH_BITS = 25;
  private static final int CODE_SHIFT = LENGTH_BITS + 16;
  static final int MAX_STORES = 1 << 22;

  private static final long AFTER_TIMED = 1L << 62;
  private static final int HAS_RECEPTION = 0x8000;
  private static final int MAX_NAME = 8192;

  byte[] data;
  int used;
  private int[] starts = new int[1024];
  private int count;
  private byte[] spare = new byte[0];

  Records(int capacity) {
    data = new byte[capacity];
  }

  int count() {
    return count;
  }

  static long origin(int store, long offset) {
    return (long) store << OFFSET_BITS | offset;
  }

  static long timedTie(int apid, int sequenceCount) {
    return (long) apid << 32 | (sequenceCount + 1L);
  }

  static long untimedTie(long origin) {
    return AFTER_TIMED | origin;
  }

  void reserve(int bytes) {
    if (used + bytes > data.length) {
      data = Arrays.copyOf(data, Math.max(used + bytes, data.length + data.length / 2));
    }
  }

  /** An array to read through, of at least this length. */
  byte[] spare(int length) {
    if (spare.length < length) {
      spare = new byte[length];
    }
    return spare;
  }

  void add(long time, long tie, long origin, int role, int code, byte[] bytes, int at, int length) {
    reserve(HEADER + length);
    Bits.putLong(data, used, time);
    Bits.putLong(data, used + 8, tie);
    Bits.putLong(data, used + 16, origin);
    Bits.putLong(data, used + 24, (long) role << 56 | (long) code << CODE_SHIFT | length);
    System.arraycopy(bytes, at, data, used + HEADER, length);
    keep(used);
  }

  void addReject(
      long time, long tie, long origin, RejectReason reason, byte[] bytes, int at, int length) {
    if (length < MIN_FILL || Fill.end(bytes, at, at + length) < at + length) {
      add(time, tie, origin, REJECT, reason.ordinal(), bytes, at, length);
    } else {
      byte[] fill = new byte[Long.BYTES];
      Bits.putLong(fill, 0, (long) length << 8 | (bytes[at] & 0xFF));
      add(time, tie, origin, REJECT, reason.ordinal() | FILL, fill, 0, fill.length);
    }
  }

  RejectReason reason(int reject) {
    return RejectReason.values()[code(reject) & ~FILL];
  }

  /** A reject's bytes, which last until the next call. */
  ByteBuffer rejected(int reject) {
    if ((code(reject) & FILL) == 0) {
      return ByteBuffer.wrap(data, reject + HEADER, length(reject));
    }
    long fill = Bits.getLong(data, reject + HEADER);
    int length = (int) (fill >> 8);
    Arrays.fill(spare(length), 0, length, (byte) fill);
    return ByteBuffer.wrap(spare, 0, length);
  }

  /** Gives the last record its provenance, which is otherwise {@link Provenance#READ}. */
  void setProvenance(Provenance provenance) {
    data[starts[count - 1] + 24] |= (byte) (provenance.ordinal() << 4);
  }

  void addColumns(Level0Rows row) {
    int at = growAnnex(COLUMNS_SIZE);
    Bits.putLong(data, at, row.time());
    for (int i = 0; i < Level0Rows.HEADER.size(); i++) {
      Bits.putLong(data, at + 8 + 8 * i, row.header(i));
    }
  }

  /** Of an unreadable packet: its time, and then its header's columns. */
  long column(int record, int index) {
    return Bits.getLong(data, source(record) - COLUMNS_SIZE + 8 * index);
  }

  void addReception(Reception reception) {
    int at = growAnnex(Reception.SIZE | HAS_RECEPTION);
    reception.write(data, at);
  }

  void addSource(byte[] name, long offset) {
    int length = Math.min(name.length, MAX_NAME);
    int at = growAnnex(8 + length);
    Bits.putLong(data, at, offset);
    System.arraycopy(name, 0, data, at + 8, length);
  }

  /** Makes room at the last record's end, and returns where. */
  private int growAnnex(int sizeAndFlag) {
    reserve(sizeAndFlag & ~HAS_RECEPTION);
    int meta = starts[count - 1] + 24;
    Bits.putLong(data, meta, Bits.getLong(data, meta) + ((long) sizeAndFlag << LENGTH_BITS));
    used += sizeAndFlag & ~HAS_RECEPTION;
    return used - (sizeAndFlag & ~HAS_RECEPTION);
  }

  private boolean hasReception(int record) {
    return ((Bits.getLong(data, record + 24) >> LENGTH_BITS) & HAS_RECEPTION) != 0;
  }

  @Nullable Reception reception(int record) {
    return hasReception(record) ? Reception.read(data, record + HEADER + length(record)) : null;
  }

  /** Where the record's first source is given, or its end if it is not. */
  int source(int record) {
    return record
        + HEADER
        + length(record)
        + (hasReception(record) ? Reception.SIZE : 0)
        + (role(record) == UNREADABLE ? COLUMNS_SIZE : 0);
  }

  /** Keeps the record that has been read in at {@code start}, at or after the last one's end. */
  void keep(int start) {
    int size = size(start);
    if (start != used) {
      System.arraycopy(data, start, data, used, size);
    }
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
    }
    starts[count++] = used;
    used += size;
  }

  void clear() {
    used = 0;
    count = 0;
  }

  /** Files every record so far under one time. */
  void fileUnder(long time) {
    for (int i = 0; i < count; i++) {
      Bits.putLong(data, starts[i], time);
    }
  }

  long time(int record) {
    return Bits.getLong(data, record);
  }

  private long tie(int record) {
    return Bits.getLong(data, record + 8);
  }

  SortKey key(int record) {
    return new SortKey(time(record), tie(record));
  }

  long origin(int record) {
    return Bits.getLong(data, record + 16);
  }

  /** Where it was in its store. */
  long offset(int record) {
    return origin(record) & ((1L << OFFSET_BITS) - 1);
  }

  int role(int record) {
    return data[record + 24] & 0xF;
  }

  Provenance provenance(int record) {
    return Provenance.ALL.get(data[record + 24] >> 4);
  }

  int code(int record) {
    return (int) (Bits.getLong(data, record + 24) >> CODE_SHIFT) & (CODES - 1);
  }

  int length(int record) {
    return (int) Bits.getLong(data, record + 24) & ((1 << LENGTH_BITS) - 1);
  }

  int size(int record) {
    long meta = Bits.getLong(data, record + 24);
    return HEADER + length(record) + ((int) (meta >> LENGTH_BITS) & (HAS_RECEPTION - 1));
  }

  /** The records' starts in order: by key, then content, then provenance, then store and offset. */
  int[] sorted() {
    int[] order = IndexSort.order(count, (a, b) -> compare(starts[a], starts[b]));
    Arrays.setAll(order, i -> starts[order[i]]);
    return order;
  }

  private int compare(int a, int b) {
    int order = compareContent(a, b);
    if (order == 0) {
      order = provenance(a).compareTo(provenance(b));
    }
    return order != 0 ? order : Long.compare(origin(a), origin(b));
  }

  /** Zero for two copies of a timed packet. */
  int compareContent(int a, int b) {
    int order = Long.compare(time(a), time(b));
    if (order == 0) {
      order = Long.compare(tie(a), tie(b));
    }
    return order != 0
        ? order
        : Arrays.compareUnsigned(
            data, a + HEADER, a + HEADER + length(a), data, b + HEADER, b + HEADER + length(b));
  }
}
