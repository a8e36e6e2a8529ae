package pdgs.level1.assembly;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.decode.FoundField;
import pdgs.mission.PacketKind;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Layout;
import pdgs.storage.Location;
import pdgs.time.GpsTime;

/**
 * A packet that is part of an item. Its bulk stays in the scratch folder until it is asked for.
 *
 * @param filedAt its own GPS time, or a neighbour's, or {@link GpsTime#NONE}
 * @param time its own GPS time, or {@link GpsTime#NONE}
 */
public record Piece(
    Layout layout,
    long filedAt,
    long time,
    int sequenceCount,
    Header header,
    Map<String, FoundField> fields,
    Location file,
    long offset) {
  /**
   * Pieces further apart than this are never of one item, which bounds what a day's products depend
   * on.
   */
  public static final long MAX_SPREAD_NS = GpsTime.DAY / 2;

  /**
   * What its packet's header says. A field that it lacks is {@link PacketKind#ABSENT}.
   *
   * @param bodyLength the bytes between the header and any checksum
   */
  public record Header(
      int apid, int serviceType, int serviceSubtype, int destination, int length, int bodyLength) {
    static Header of(PacketKind kind, byte[] data, int at, int packetLength) {
      return new Header(
          kind.apid(data, at),
          kind.serviceType(data, at),
          kind.serviceSubtype(data, at),
          kind.destination(data, at),
          kind.headerSize(),
          packetLength - kind.headerSize() - kind.format().checksum().size());
    }
  }

  public boolean has(String field) {
    return fields.containsKey(field);
  }

  /** A top-level field's raw value. */
  public long number(String field) {
    return found(field).raw();
  }

  /** The name of a top-level field's value, if it has one. */
  public @Nullable String nameOf(String field) {
    return found(field).field().type() instanceof FieldType.Numeric numeric
        ? numeric.names().get(number(field))
        : null;
  }

  /** The bits that a top-level field takes. */
  public long bits(String field) {
    return found(field).bits();
  }

  /** The bytes of a top-level field that starts on a byte. */
  public byte[] bytes(String field) {
    return read(found(field).firstBit() / 8, (int) ((bits(field) + 7) / 8));
  }

  /** The first bytes after the header. */
  public byte[] body(int length) {
    return read(header.length, length);
  }

  private byte[] read(long from, int length) {
    return file.read(offset + from, length);
  }

  /** Whether the two can be of one item. A piece with no time at all can be of any. */
  public boolean isNear(Piece other) {
    return filedAt == GpsTime.NONE
        || other.filedAt == GpsTime.NONE
        || Math.abs((double) filedAt - (double) other.filedAt) <= (double) MAX_SPREAD_NS;
  }

  private FoundField found(String field) {
    FoundField found = fields.get(field);
    if (found == null) {
      throw new Failure(
          layout.origin()
              + ": the layout '"
              + layout.name()
              + "' needs a field '"
              + field
              + "' for its assembly");
    }
    return found;
  }
}
