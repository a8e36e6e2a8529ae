package pdgs.link;

import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;

/**
 * The primary header of a USLP transfer frame (CCSDS 732.1-B), and the data field's after it.
 *
 * <pre>
 * | 1100 | spacecraft 16 | destination 1 | VC 6 | MAP 4 | truncated 1 | length - 1 16 |
 * | bypass 1 | control 1 | 00 | OCF 1 | count's bytes 3 | count | insert zone |
 * | construction rule 3 | protocol 5 | pointer 16, for rules 0 to 2 | data | control field | CRC |
 * </pre>
 *
 * @param bits its first seven bytes
 */
public record UslpHeader(long bits) {
  public static final int SIZE = 7;
  public static final int MAX_LENGTH = 1 << 16;

  private static final long MARKS = 0xF000_0001_0000_30L;
  private static final long MARKED = 0xC000_0000_0000_00L;
  private static final int IDLE_CHANNEL = 63;
  private static final int MAX_COUNT_BYTES = 3;

  // Protocols of the data field.
  private static final int PACKETS = 0;
  private static final int IDLE_DATA = 31;

  // Construction rules. Those between these hold other things than packets.
  private static final int SPANNING = 0;
  private static final int STARTING_SEGMENT = 4;
  private static final int UNSEGMENTED = 7;

  /** Null unless the bytes have the standard's marks. */
  public static @Nullable UslpHeader at(byte[] data, int at, int end) {
    if (at + SIZE > end || (data[at] & 0xF0) != 0xC0) {
      return null;
    }
    UslpHeader header = new UslpHeader(Bits.read(data, 8L * at, 8 * SIZE));
    return (header.bits & MARKS) == MARKED && header.length() > SIZE + header.countBytes()
        ? header
        : null;
  }

  public static UslpHeader of(TransferFrame frame) {
    return new UslpHeader(Bits.read(frame.bytes(), 0, 8 * SIZE));
  }

  public int spacecraft() {
    return (int) (bits >> 36) & 0xFFFF;
  }

  public int virtualChannel() {
    return (int) (bits >> 29) & 0x3F;
  }

  /** What has one count: the spacecraft, virtual channel and bypass flag. */
  public int channel() {
    return spacecraft() << 7 | virtualChannel() << 1 | ((int) (bits >> 7) & 1);
  }

  /** The multiplexer access point, each of which has packets of its own. */
  public int map() {
    return (int) (bits >> 25) & 0xF;
  }

  /** Of the whole frame, with any CRC. */
  public int length() {
    return 1 + ((int) (bits >> 8) & 0xFFFF);
  }

  private int countBytes() {
    return (int) bits & 7;
  }

  /** The count of the frame at {@code at}, or the low bits of a long one. */
  public FrameCount count(byte[] data, int at) {
    int bytes = Math.min(countBytes(), MAX_COUNT_BYTES);
    int end = at + SIZE + countBytes();
    return new FrameCount(
        bytes == 0 || end > data.length ? 0 : (int) Bits.read(data, 8L * (end - bytes), 8 * bytes),
        1 << (8 * bytes),
        FrameCount.NONE);
  }

  /**
   * Where a frame's packets lie, given it without its CRC. Null if its data are neither packets nor
   * idle.
   */
  public @Nullable PacketZone zone(FrameBytes frame, FrameLayout layout) {
    byte[] data = frame.bytes();
    FrameCount count = count(data, 0);
    int field = SIZE + countBytes() + layout.insertZone();
    int end = data.length - layout.trailer() - ((bits & 8) != 0 ? FrameLayout.CONTROL_FIELD : 0);
    if (field >= end || virtualChannel() == IDLE_CHANNEL || (data[field] & 0x1F) == IDLE_DATA) {
      return new PacketZone(frame, count, 0, 0, 0, true);
    }
    int rule = (data[field] & 0xFF) >> 5;
    int start = field + (rule == SPANNING ? 3 : 1);
    if ((bits & 0x40) != 0
        || (data[field] & 0x1F) != PACKETS
        || (rule > SPANNING && rule < STARTING_SEGMENT)
        || start > end) {
      return null;
    }
    int pointer =
        rule == SPANNING
            ? (int) Bits.read(data, 8L * (field + 1), 16)
            : rule == STARTING_SEGMENT || rule == UNSEGMENTED ? 0 : end;
    return new PacketZone(frame, count, start, Math.min(start + pointer, end), end, false);
  }

  public String channelName() {
    return "virtual channel " + virtualChannel() + " of spacecraft " + spacecraft();
  }
}
