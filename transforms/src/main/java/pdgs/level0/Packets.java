package pdgs.level0;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.packet.RejectReason;
import pdgs.mission.Catalogue;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
import pdgs.time.GpsTime;

/** A batch in memory: its distinct packets in order, and its rejects. Each is known by a handle. */
public final class Packets {
  private final PacketCodes codes;
  private final Records records;
  private final BatchPlan batch;
  private final Map<Integer, String> names;
  private final int[] rows;
  private final int[] packets;
  private final int[] rejects;
  private final boolean hasCarried;
  private long duplicateCount;
  private long duplicateBytes;
  private final long[] dropped = new long[Provenance.ALL.size()];
  private int lastStore = -1;
  private String lastName = "";

  public Packets(BatchPlan batch, Catalogue catalogue) {
    this(batch, catalogue, null);
  }

  /** It takes over the memory of an {@code earlier} batch, which must no longer be used. */
  public Packets(BatchPlan batch, Catalogue catalogue, @Nullable Packets earlier) {
    codes = new PacketCodes(catalogue);
    this.batch = batch;
    names = batch.names();
    // Extents that only graze the batch must not size its array.
    long inside = batch.extents().stream().filter(batch::holdsAll).mapToLong(Extent::length).sum();
    records =
        earlier != null
            ? earlier.records
            : new Records(
                Math.toIntExact(inside + inside / 16 + 4L * batch.extents().get(0).length()));
    records.clear();
    new ExtentReader(records, this::take).read(batch.extents());
    int[] order = records.sorted();
    IntStream.Builder rejected = IntStream.builder();
    int kept = 0;
    int last = -1;
    boolean unreadable = false;
    boolean carried = false;
    for (int record : order) {
      Provenance provenance = records.provenance(record);
      if (records.role(record) == Records.REJECT) {
        if (!provenance.isDropped()) {
          rejected.add(record);
        }
      } else if (last >= 0 && records.compareContent(last, record) == 0) {
        countDuplicate(record);
      } else {
        last = record;
        if (provenance.isDropped()) {
          dropped[provenance.ordinal()]++;
        } else {
          order[kept++] = record;
          unreadable |= !isReadable(record);
          carried |= provenance != Provenance.READ;
        }
      }
    }
    rows = kept == order.length ? order : Arrays.copyOf(order, kept);
    packets = unreadable ? Arrays.stream(rows).filter(this::isReadable).toArray() : rows;
    rejects = rejected.build().toArray();
    hasCarried = carried;
  }

  private void take(Extent extent) {
    int end = records.used + extent.length();
    boolean inside = batch.holdsAll(extent);
    int untimed = 0;
    for (int record = records.used; record < end; ) {
      int next = record + records.size(record);
      boolean duplicate =
          records.role(record) == Records.UNTIMED && extent.duplicates().get(untimed++);
      if (inside || batch.holds(records.key(record))) {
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

  public Catalogue catalogue() {
    return codes.catalogue();
  }

  public int day() {
    return batch.day();
  }

  /** Rises through the run's batches. */
  public long order() {
    return batch.order();
  }

  /** The packets' handles, in time order. */
  public int[] handles() {
    return packets;
  }

  /** The same, with the published packets that the mission cannot read. */
  int[] rows() {
    return rows;
  }

  /** The rows that come from published level 0. */
  IntStream carried() {
    return hasCarried ? Arrays.stream(rows).filter(this::isCarried) : IntStream.empty();
  }

  boolean isReadable(int handle) {
    return records.role(handle) != Records.UNREADABLE;
  }

  /** Of an unreadable packet: its published time, and then its header's columns. */
  long column(int handle, int index) {
    return records.column(handle, index);
  }

  public boolean isCarried(int handle) {
    return records.provenance(handle) != Provenance.READ;
  }

  /** The published packets of a provenance that had no copy to keep. */
  long dropped(Provenance provenance) {
    return dropped[provenance.ordinal()];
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
    return codes.kind(records.code(handle));
  }

  /** The layout that describes a packet. */
  public @Nullable PacketType type(int handle) {
    return codes.type(records, handle);
  }

  /** Whether the second is readable, and of the first one's kind. */
  boolean areOfOneKind(int handle, int other) {
    return isReadable(other) && kind(other) == kind(handle);
  }

  /** Whether it came straight from a store, and with no word of its reception. */
  boolean isBare(int handle) {
    return records.size(handle) == Records.HEADER + length(handle);
  }

  int store(int handle) {
    return (int) (records.origin(handle) >>> Records.OFFSET_BITS);
  }

  /** A packet's GPS time, or {@link GpsTime#NONE}. */
  public long time(int handle) {
    return records.role(handle) == Records.TIMED ? records.time(handle) : GpsTime.NONE;
  }

  /** Whether a packet ought to have a time. */
  public boolean claimsTime(int handle) {
    return catalogue().claimsTime(kind(handle), data(), start(handle));
  }

  /** The time under which a packet is filed: its own, or a neighbour's. */
  public long filedAt(int handle) {
    return records.time(handle);
  }

  String sourceFile(int handle) {
    int at = records.source(handle);
    int end = handle + records.size(handle);
    return at == end ? storeName(handle) : new String(records.data, at + 8, end - at - 8, UTF_8);
  }

  private String storeName(int handle) {
    int store = store(handle);
    if (store != lastStore) {
      lastStore = store;
      lastName = requireNonNull(names.get(store));
    }
    return lastName;
  }

  long offset(int handle) {
    int at = records.source(handle);
    return at == handle + records.size(handle)
        ? records.offset(handle)
        : Bits.getLong(records.data, at);
  }

  @Nullable Reception reception(int handle) {
    return records.reception(handle);
  }

  /** Whether the packet came with the ground segment's annotation. */
  public boolean isAnnotated(int handle) {
    Reception reception = reception(handle);
    return reception != null && reception.sensingMicros() != Reception.NO_TIME;
  }

  int[] rejects() {
    return rejects;
  }

  RejectReason reason(int reject) {
    return records.reason(reject);
  }

  /** A reject's bytes, which last until the next call. */
  ByteBuffer rejected(int reject) {
    return records.rejected(reject);
  }

  long duplicates() {
    return duplicateCount;
  }

  long duplicateBytes() {
    return duplicateBytes;
  }
}
