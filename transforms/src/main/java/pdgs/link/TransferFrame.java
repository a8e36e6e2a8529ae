package pdgs.link;

import java.io.Serializable;
import java.util.Arrays;
import pdgs.base.Bits;
import pdgs.base.Crc16;

/**
 * A transfer frame, without any CRC.
 *
 * <pre>
 * TM  | header, with the pointer | secondary header | packet zone | control field |
 * AOS | header | header error control | insert zone | 00000 | pointer 11 | packet zone | control field |
 * </pre>
 */
public record TransferFrame(FrameBytes content) implements Serializable {
  public static final int MIN_LENGTH = 16;
  public static final int MAX_LENGTH = 2048;

  /** The pointer of a frame in which no packet starts. */
  public static final int NO_HEADER = 0x7FF;

  public static final int IDLE = 0x7FE;

  /** Copies a frame that lay at {@code offset} in its store. */
  public static TransferFrame of(byte[] data, int at, int length, long offset, int symbols) {
    return new TransferFrame(
        new FrameBytes(offset, Arrays.copyOfRange(data, at, at + length), symbols));
  }

  public static boolean crcHolds(byte[] data, int at, int length) {
    return Crc16.of(data, at, length) == 0;
  }

  public FrameHeader header() {
    return FrameHeader.at(bytes(), 0);
  }

  public byte[] bytes() {
    return content.bytes();
  }

  public int zoneStart(FrameLayout layout) {
    FrameHeader header = header();
    int secondaryHeader =
        header.declaresSecondaryHeader() ? (bytes()[FrameHeader.SIZE] & 0x3F) + 1 : 0;
    return Math.min(
        content.length(),
        FrameHeader.SIZE + layout.insertZone() + (header.isAos() ? 2 : secondaryHeader));
  }

  public int zoneEnd(FrameLayout layout) {
    int controlField = header().declaresControlField() ? FrameLayout.CONTROL_FIELD : 0;
    return Math.max(zoneStart(layout), content.length() - controlField - layout.trailer());
  }

  public int zoneLength(FrameLayout layout) {
    return zoneEnd(layout) - zoneStart(layout);
  }

  /** Where the first packet header is, from the zone's start. */
  public int pointer(FrameLayout layout) {
    FrameHeader header = header();
    if (!header.isAos()) {
      return header.pointer();
    }
    return header.isIdle() ? IDLE : (int) Bits.read(bytes(), 8L * zoneStart(layout) - 11, 11);
  }

  public PacketZone zone(FrameLayout layout) {
    int start = zoneStart(layout);
    int end = zoneEnd(layout);
    int pointer = pointer(layout);
    return new PacketZone(
        content, header().counts(), start, Math.min(start + pointer, end), end, pointer == IDLE);
  }

  public boolean repeats(TransferFrame other) {
    return Arrays.equals(bytes(), other.bytes());
  }

  /** Whether it is the next on the channel of an earlier frame, as far as a stuck count tells. */
  public boolean follows(TransferFrame earlier) {
    return header().channel() == earlier.header().channel()
        && header().stepFrom(earlier.header()) <= 1;
  }
}
