package pdgs.link;

import java.util.Map;
import pdgs.base.Bits;
import pdgs.base.Crc16;

/**
 * The headers of the two transfer frames.
 *
 * <pre>
 * TM  (CCSDS 132.0-B) | 00 | spacecraft 10 | VC 3 | OCF 1 | MC count 8 | VC count 8 | flags 5 | pointer 11 | ...
 * AOS (CCSDS 732.0-B) | 01 | spacecraft 8 | VC 6 | VC count 24 | signalling 8 | insert zone | 00000 | pointer 11 | ...
 * </pre>
 *
 * @param start where the packet zone starts, from the frame's start
 * @param pointer where the first packet header is, from the zone's start
 */
public record TransferFrame(int start, int end, int pointer) {
  public static final int MIN_LENGTH = 16;
  public static final int MAX_LENGTH = 2048;

  /** The pointer of a frame in which no packet starts. */
  public static final int NO_HEADER = 0x7FF;

  public static final int IDLE = 0x7FE;

  private static final int AOS_IDLE_CHANNEL = 63;

  private static boolean isAos(byte[] data, int at) {
    return (data[at] & 0xC0) == 0x40;
  }

  /** The version and spacecraft, or -1 if no frame of packets starts like this. */
  public static int masterChannel(byte[] data, int at) {
    int first = (int) Bits.read(data, 8L * at, 16);
    if (isAos(data, at)) {
      return first & 0xFFC0;
    }
    // Packets, in order and unsegmented.
    return first >> 14 == 0 && (data[at + 4] & 0x78) == 0x18 ? first & 0xFFF0 : -1;
  }

  /** The version, spacecraft and virtual channel. */
  public static int channel(byte[] data, int at) {
    return (int) Bits.read(data, 8L * at, 16) & (isAos(data, at) ? 0xFFFF : 0xFFFE);
  }

  public static int count(byte[] data, int at) {
    return isAos(data, at) ? (int) Bits.read(data, 8L * at + 16, 24) : data[at + 3] & 0xFF;
  }

  public static int countModulus(byte[] data, int at) {
    return isAos(data, at) ? 1 << 24 : 1 << 8;
  }

  public static boolean crcHolds(byte[] data, int at, int length) {
    return Crc16.of(data, at, length) == 0;
  }

  /**
   * Finds the packet zone of a frame whose CRC, if any, has been left off {@code length}. It may
   * come out empty or reversed.
   */
  public static TransferFrame of(
      byte[] data, int at, int length, Map<Integer, AosLayout> aosLayouts) {
    if (!isAos(data, at)) {
      int secondaryHeader = data[at + 4] < 0 ? (data[at + 6] & 0x3F) + 1 : 0;
      return new TransferFrame(
          6 + secondaryHeader,
          length - 4 * (data[at + 1] & 1),
          (int) Bits.read(data, 8L * at + 37, 11));
    }
    AosLayout layout =
        aosLayouts.getOrDefault((int) Bits.read(data, 8L * at + 2, 8), AosLayout.PLAIN);
    int start = 8 + layout.insertZone();
    boolean idle = (data[at + 1] & 0x3F) == AOS_IDLE_CHANNEL;
    return new TransferFrame(
        start,
        length - layout.trailer(),
        idle || start > length ? IDLE : (int) Bits.read(data, 8L * (at + start) - 11, 11));
  }
}
