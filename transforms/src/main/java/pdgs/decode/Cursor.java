package pdgs.decode;

import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;

/** A place in a packet, and the raw values of the fields read so far. */
final class Cursor {
  final Mission mission;
  byte[] data = new byte[0];

  /** The packet's first bit, the next to read, and the first of its checksum. */
  long start;

  long bit;
  long end;

  boolean countsFromBoot;

  /** The checksum's bytes, where they lie before {@code end} because the fields may list them. */
  private int optionalBytes;

  /** While {@code data} is a copy of part of the packet: how far that part's bits were moved. */
  long shift;

  /** By slot. A time's raw value is its GPS time. */
  long[] values = new long[0];

  Cursor(Mission mission) {
    this.mission = mission;
  }

  /** Stands at a packet's first field. */
  void open(PacketType type, byte[] bytes, int at, int length) {
    PacketKind kind = type.kind();
    data = bytes;
    shift = 0;
    start = 8L * at;
    bit = start + type.startBit();
    end = start + 8L * (length - kind.format().checksum().size() + type.optionalBytes());
    optionalBytes = type.optionalBytes();
    countsFromBoot = kind.countsFromBoot(bytes, at);
  }

  /** Fails unless the fields have filled the packet. */
  void checkEnd() {
    if (bytesLeft() > 0 && bytesLeft() != optionalBytes) {
      throw new LayoutMismatch("bytes are left after the last field");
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
