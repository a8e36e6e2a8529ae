package pdgs.level0;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.FileFailure;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.packet.RejectReason;
import pdgs.ingest.store.Level0Rows;
import pdgs.ingest.store.PacketStore;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.time.GpsTime;

/** Times what a scanner finds, sorts it a buffer at a time, and writes it as extents. */
public final class ExtentWriter implements PacketSink {
  public static final int MAX_STORES = Records.MAX_STORES;

  /**
   * Sees each buffer's records in their order. A reject has no kind, nor has an unreadable packet.
   */
  public interface Observer {
    void record(
        long filedAt,
        @Nullable PacketKind kind,
        @Nullable PacketType type,
        boolean timed,
        byte[] data,
        int at,
        int length);
  }

  private final Mission mission;
  private final PacketStore store;
  private final @Nullable Scratch scratch;
  private final Observer observer;
  private final WorkSizes sizes;
  private final Records records;
  private final List<ExtentList> extents = new ArrayList<>();
  private final Tally tally = new Tally();
  private final long[] counts = new long[Measure.values().length];
  private final long[] rejected = new long[RejectReason.values().length];

  private final Filing filing;
  private long firstTime = GpsTime.NONE;
  private boolean lastKept;
  private boolean published;
  private @Nullable Location source;

  /** With no scratch folder it only makes the index. */
  public ExtentWriter(
      Mission mission,
      PacketStore store,
      @Nullable Scratch scratch,
      WorkSizes sizes,
      FilingTimes filingTimes,
      Observer observer) {
    this.mission = mission;
    this.store = store;
    this.scratch = scratch;
    this.observer = observer;
    this.sizes = sizes;
    filing = new Filing(filingTimes);
    records = new Records((int) Math.min(sizes.batch(), 2 * store.file().size()));
  }

  /**
   * Says that the packets to come are just as the store's scanner finds them, so they may stay
   * there.
   */
  public ExtentWriter ofScanned() {
    source = store.holdsPacketsAsTheyAre() ? store.file().location() : null;
    return this;
  }

  public FilingTimes filingTimes() {
    return filing.filingTimes();
  }

  public long firstTime() {
    return firstTime;
  }

  public Tally tally() {
    return tally;
  }

  @Override
  public void packet(
      PacketKind kind,
      byte[] data,
      int at,
      int length,
      long offset,
      @Nullable Reception reception) {
    count(Measure.FOUND_PACKETS, 1);
    if (kind.format().idle()) {
      count(Measure.IDLE_PACKETS, 1);
      count(Measure.IDLE_BYTES, length);
      lastKept = false;
      return;
    }
    makeRoom(length + Reception.SIZE, offset);
    long origin = Records.origin(store.rank(), offset);
    PacketType type = mission.catalogue().typeOf(kind, data, at, length);
    long time = mission.catalogue().timeOf(kind, type, data, at);
    if (time != GpsTime.NONE && firstTime == GpsTime.NONE) {
      firstTime = time;
      if (filing.time() == GpsTime.NONE) {
        records.fileUnder(time);
      }
    }
    long filedAt = filing.file(kind, data, at, time);
    if (time == GpsTime.NONE) {
      records.add(
          filedAt,
          Records.untimedTie(origin),
          origin,
          Records.UNTIMED,
          PacketCodes.of(kind, type),
          data,
          at,
          length);
    } else {
      records.add(
          time,
          Records.timedTie(kind.apid(data, at), kind.sequenceCount(data, at)),
          origin,
          Records.TIMED,
          PacketCodes.of(kind, type),
          data,
          at,
          length);
    }
    if (reception != null) {
      records.addReception(reception);
    }
  }

  @Override
  public void count(Measure measure, long count) {
    counts[measure.ordinal()] += count;
  }

  @Override
  public void note(String text) {
    tally.add(Measure.NOTES, Tally.NO_DAY, store.name() + ": " + text, 1);
  }

  @Override
  public void reject(RejectReason reason, byte[] data, int at, int length, long offset) {
    rejected[reason.ordinal()] += length;
    makeRoom(length, offset);
    long origin = Records.origin(store.rank(), offset);
    records.addReject(filing.time(), Records.untimedTie(origin), origin, reason, data, at, length);
  }

  @Override
  public void cameFrom(byte[] name, long offset) {
    if (lastKept) {
      records.addSource(name, offset);
    }
  }

  /**
   * Orders an untimed published row just before the records of a store, by its number among all
   * such rows.
   */
  public static long tieBefore(int store, long row) {
    return Records.untimedTie(Records.origin(store, 0)) - (1L << (Records.OFFSET_BITS - 1)) + row;
  }

  /** Adds a published packet, and returns the time under which it is filed. */
  public long carry(Level0Rows row, PacketKind kind, long after, long tie, Provenance provenance) {
    byte[] bytes = row.bytes();
    PacketType type = mission.catalogue().typeOf(kind, bytes, 0, bytes.length);
    long time = mission.catalogue().timeOf(kind, type, bytes, 0);
    if (time == GpsTime.NONE) {
      carry(row, after, tie, Records.UNTIMED, PacketCodes.of(kind, type), provenance);
      return after;
    }
    carry(
        row,
        time,
        Records.timedTie(kind.apid(bytes, 0), kind.sequenceCount(bytes, 0)),
        Records.TIMED,
        PacketCodes.of(kind, type),
        provenance);
    return time;
  }

  public void carryUnreadable(Level0Rows row, long time, long tie, Provenance provenance) {
    carry(
        row,
        time,
        row.time() == GpsTime.NONE ? tie : Records.timedTie(row.header(0), row.header(1)),
        Records.UNREADABLE,
        0,
        provenance);
  }

  public void carryReject(Level0Rows row, long time, long tie, Provenance provenance) {
    carry(row, time, tie, Records.REJECT, 0, provenance);
  }

  private void carry(
      Level0Rows row, long time, long tie, int role, int code, Provenance provenance) {
    published = true;
    makeRoom(row.bytes().length, 0);
    if (role == Records.REJECT) {
      records.addReject(time, tie, 0, row.reason(), row.bytes(), 0, row.bytes().length);
    } else {
      records.add(time, tie, 0, role, code, row.bytes(), 0, row.bytes().length);
    }
    records.setProvenance(provenance);
    Reception reception = row.reception();
    if (reception != null) {
      records.addReception(reception);
    }
    if (role == Records.UNREADABLE) {
      records.addColumns(row);
    }
    records.addSource(row.source(), row.sourceOffset());
  }

  @Override
  public void fileUnder(long time) {
    filing.moveTo(time);
  }

  private void makeRoom(int length, long offset) {
    lastKept = true;
    if (offset >= 1L << Records.OFFSET_BITS) {
      throw new FileFailure(
          store.file().location().path(),
          store.file().location() + " holds more than 1 TiB, the most for one store; split it");
    }
    if (records.used + Records.HEADER + length > sizes.batch()) {
      flush();
    }
  }

  public List<ExtentList> finish() {
    flush();
    for (Measure measure : Measure.values()) {
      tally.add(measure, Tally.NO_DAY, store.name(), counts[measure.ordinal()]);
    }
    for (RejectReason reason : RejectReason.values()) {
      tally.add(Measure.FOUND_REJECTS, Tally.NO_DAY, reason.label(), rejected[reason.ordinal()]);
    }
    return extents;
  }

  private void flush() {
    if (records.count() == 0) {
      return;
    }
    int[] order = records.sorted();
    PacketCodes codes = new PacketCodes(mission.catalogue());
    for (int record : order) {
      int role = records.role(record);
      if (role == Records.REJECT) {
        ByteBuffer bytes = records.rejected(record);
        observer.record(
            records.time(record),
            null,
            null,
            false,
            bytes.array(),
            bytes.arrayOffset() + bytes.position(),
            bytes.remaining());
        continue;
      }
      boolean readable = role != Records.UNREADABLE;
      observer.record(
          records.time(record),
          readable ? codes.kind(records.code(record)) : null,
          readable ? codes.type(records, record) : null,
          role == Records.TIMED,
          records.data,
          record + Records.HEADER,
          records.length(record));
    }
    if (scratch != null) {
      int number = published ? Extent.PUBLISHED : store.rank();
      extents.addAll(
          new ExtentFile(mission.utc(), number, source, sizes, records, order).write(scratch));
    }
    records.clear();
  }
}
