package pdgs.level0;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;
import pdgs.framing.Reception;
import pdgs.framing.RejectReason;
import pdgs.framing.Store;
import pdgs.mission.Catalogue;
import pdgs.mission.PacketKind;
import pdgs.storage.FileInput;
import pdgs.time.GpsTime;

/** A batch in memory: its distinct packets in order, and its rejects. Each is known by a handle. */
public final class Packets {
  private final Catalogue catalogue;
  private final Records records;
  private final Map<Integer, Store> stores = new HashMap<>();
  private final int[] rows;
  private final int[] packets;
  private final int[] rejects;
  private long duplicateCount;
  private long duplicateBytes;
  private final long[] dropped = new long[Standing.ALL.size()];
  private @Nullable Store lastStore;

  public Packets(PacketBatch batch, Catalogue catalogue) {
    this.catalogue = catalogue;
    // Extents that only graze the batch must not size its array.
    long inside =
        batch.extents().stream()
            .filter(extent -> isInside(extent, batch))
            .mapToLong(Extent::length)
            .sum();
    records = new Records(Math.toIntExact(inside + 4L * batch.extents().get(0).length()));
    batch.extents().forEach(extent -> read(extent, batch));
    int[] order = records.sorted();
    IntStream.Builder rejected = IntStream.builder();
    int kept = 0;
    int last = -1;
    boolean unreadable = false;
    for (int record : order) {
      Standing standing = records.standing(record);
      if (records.role(record) == Records.REJECT) {
        if (!standing.isDropped()) {
          rejected.add(record);
        }
      } else if (last >= 0 && records.compareContent(last, record) == 0) {
        countDuplicate(record);
      } else {
        last = record;
        if (standing.isDropped()) {
          dropped[standing.ordinal()]++;
        } else {
          order[kept++] = record;
          unreadable |= !isReadable(record);
        }
      }
    }
    rows = kept == order.length ? order : Arrays.copyOf(order, kept);
    packets = unreadable ? Arrays.stream(rows).filter(this::isReadable).toArray() : rows;
    rejects = rejected.build().toArray();
  }

  private static boolean isInside(Extent extent, PacketBatch batch) {
    return holds(batch, extent.first()) && holds(batch, extent.last());
  }

  private static boolean holds(PacketBatch batch, SortKey key) {
    return key.compareTo(batch.from()) >= 0 && key.compareTo(batch.until()) < 0;
  }

  private void read(Extent extent, PacketBatch batch) {
    if (!extent.published()) {
      stores.put(extent.store().rank(), extent.store());
    }
    records.reserve(extent.length());
    int end = records.used + extent.length();
    try (FileInput in = extent.file().open(extent.offset())) {
      in.readFully(records.data, records.used, extent.length());
    }
    boolean inside = isInside(extent, batch);
    int untimed = 0;
    for (int record = records.used; record < end; ) {
      int next = record + records.size(record);
      boolean duplicate =
          records.role(record) == Records.UNTIMED && extent.duplicates().get(untimed++);
      if (inside || holds(batch, records.key(record))) {
        if (duplicate) {
          countDuplicate(record);
        } else {
          records.keep(record);
        }
      }
      record = next;
    }
  }

  private void countDuplicate(int record) {
    // A published copy is no byte of the input.
    if (!isCarried(record)) {
      duplicateCount++;
      duplicateBytes += records.length(record);
    }
  }

  /** The packets' handles, in time order. */
  public int[] handles() {
    return packets;
  }

  /** The same, with the published packets that the mission cannot read. */
  int[] rows() {
    return rows;
  }

  boolean isReadable(int handle) {
    return records.role(handle) != Records.UNREADABLE;
  }

  /** Of an unreadable packet: its published time, and then its header's columns. */
  long column(int handle, int index) {
    return records.column(handle, index);
  }

  boolean isCarried(int handle) {
    return records.standing(handle) != Standing.READ;
  }

  /** The published packets of a standing that had no copy to keep. */
  long dropped(Standing standing) {
    return dropped[standing.ordinal()];
  }

  /** The array that holds every packet. */
  public byte[] data() {
    return records.data;
  }

  /** Where a packet's bytes start in {@link #data}. */
  public int start(int handle) {
    return handle + Records.HEADER;
  }

  public int length(int handle) {
    return records.length(handle);
  }

  public PacketKind kind(int handle) {
    return catalogue.kind(records.code(handle));
  }

  /** A packet's GPS time, or {@link GpsTime#NONE}. */
  public long time(int handle) {
    return records.role(handle) == Records.TIMED ? records.time(handle) : GpsTime.NONE;
  }

  /** The time under which a packet is filed: its own, or a neighbour's. */
  public long filedAt(int handle) {
    return records.time(handle);
  }

  String sourceFile(int handle) {
    int at = records.source(handle);
    int end = handle + records.size(handle);
    return at == end ? store(handle).name() : new String(records.data, at + 8, end - at - 8, UTF_8);
  }

  Store store(int handle) {
    int rank = (int) (records.origin(handle) >>> Records.OFFSET_BITS);
    if (lastStore == null || lastStore.rank() != rank) {
      lastStore = requireNonNull(stores.get(rank));
    }
    return lastStore;
  }

  long offset(int handle) {
    int at = records.source(handle);
    return at == handle + records.size(handle)
        ? records.origin(handle) & ((1L << Records.OFFSET_BITS) - 1)
        : Bits.getLong(records.data, at);
  }

  @Nullable Reception reception(int handle) {
    return records.reception(handle);
  }

  int[] rejects() {
    return rejects;
  }

  RejectReason reason(int reject) {
    return RejectReason.values()[records.code(reject)];
  }

  long duplicates() {
    return duplicateCount;
  }

  long duplicateBytes() {
    return duplicateBytes;
  }
}
