package pdgs.decode;

import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.LayoutRules;
import pdgs.time.GpsTime;

/** A place in a packet, and the raw values of the fields read so far. */
final class Cursor {
  final Mission mission;
  byte[] data = new byte[0];

  /** The packet's first bit, the next to read, and the first of its checksum. */
  long start;

  long bit;
  long end;

  boolean countsFromBoot;

  int apid;

  /** The packet's own GPS time, or none. */
  long packetTime = GpsTime.NONE;

  /** A checksum's bytes, where they lie before {@code end}. */
  private int spareBytes;

  private boolean allowsTrailing;

  /** Lists can step back, so a packet's size alone does not bound their elements. */
  private long elementsLeft;

  /** While {@code data} is a copy of part of the packet: how far that part's bits were moved. */
  long shift;

  /** By slot. A time's raw value is its GPS time. */
  long[] values = new long[0];

  /** The earliest and latest of all the time fields read. */
  long earliest = Long.MAX_VALUE;

  long latest = Long.MIN_VALUE;

  Cursor(Mission mission) {
    this.mission = mission;
  }

  /** The GPS time of a field, or none. */
  long time(FieldType.Time type, long at) {
    long time = mission.read(type, data, at, countsFromBoot);
    if (time != GpsTime.NONE) {
      earliest = Math.min(earliest, time);
      latest = Math.max(latest, time);
    }
    return time;
  }

  /** Stands at a packet's first field. */
  void open(PacketType type, byte[] bytes, int at, int length) {
    PacketKind kind = type.kind();
    data = bytes;
    shift = 0;
    start = 8L * at;
    bit = start + type.startBit();
    end = start + 8L * (length - kind.format().checksum().size() + type.optionalBytes());
    spareBytes = type.spareBytes();
    allowsTrailing = type.layout().allowsTrailing();
    elementsLeft = 8L * length * (LayoutRules.MAX_DEPTH + 1);
    countsFromBoot = kind.countsFromBoot(bytes, at);
    apid = kind.apid(bytes, at);
  }

  /** The bytes after the last field, but for a checksum. Fails if the layout allows none. */
  long trailingBytes() {
    long left = bytesLeft();
    if (left == 0 || left == spareBytes) {
      return 0;
    }
    if (!allowsTrailing || left < spareBytes) {
      throw new LayoutMismatch(
          allowsTrailing
              ? "too few bytes are left for its checksum"
              : "bytes are left after the last field");
    }
    return left - spareBytes;
  }

  void countElements(long count, String list) {
    elementsLeft -= count;
    if (elementsLeft < 0) {
      throw new LayoutMismatch(list + " reads the same bits too many times");
    }
  }

  /** Steps over a field, if it fits. */
  void skip(long bits, String field) {
    if (bits < 0 || bits > end - bit) {
      throw new LayoutMismatch(
          (field.isEmpty() ? "a spare field" : field) + " overruns the packet");
    }
    bit += bits;
  }

  long bytesLeft() {
    return (end - bit) >> 3;
  }
}
