package pdgs.link;

import pdgs.base.Bits;

/**
 * What any space packet's primary header (CCSDS 133.0-B) says, with no mission to ask.
 *
 * <pre>
 * | version 3 | type 1 | secondary header 1 | APID 11 | sequence flags 2 | count 14 | size - 7 16 |
 * </pre>
 */
public final class SpacePackets {
  public static final int HEADER = 6;

  public static final int MAX_SIZE = 65_542;
  public static final int COUNT_MODULUS = 1 << 14;

  // The sequence flags have a bit for a group's first packet, and one for its last.
  public static final int FIRST = 1;
  public static final int LAST = 2;
  public static final int STANDALONE = FIRST | LAST;

  /** Fewer equal bytes than this are fill only if they are zeros. */
  private static final int MIN_FILL = 8;

  private SpacePackets() {}

  /** The first two bytes. */
  public static int identifier(byte[] data, int at) {
    return (data[at] & 0xFF) << 8 | (data[at + 1] & 0xFF);
  }

  public static int apid(byte[] data, int at) {
    return identifier(data, at) & 0x7FF;
  }

  public static int version(byte[] data, int at) {
    return (data[at] & 0xFF) >> 5;
  }

  public static int count(byte[] data, int at) {
    return (data[at + 2] & 0x3F) << 8 | (data[at + 3] & 0xFF);
  }

  public static int size(byte[] data, int at) {
    return 7 + ((data[at + 4] & 0xFF) << 8 | (data[at + 5] & 0xFF));
  }

  /** Zeros read as a valid header, but are never one. */
  public static boolean isZeros(byte[] data, int at) {
    return Bits.read(data, 8L * at, 8 * HEADER) == 0;
  }

  /** Unsegmented telemetry of the standard's version, which 1 in 64 random headers is. */
  public static boolean isStandalone(byte[] data, int at) {
    return (data[at] & 0xF0) == 0 && (data[at + 2] & 0xC0) == 0xC0;
  }

  /**
   * Whether it has the standard's version and a flag set, which a run of small numbers has not; or
   * another version, as a few missions use, and is unsegmented.
   */
  public static boolean isLikely(byte[] data, int at) {
    int flags = data[at + 2] & 0xC0;
    return version(data, at) == 0 ? flags != 0 || (data[at] & 0x08) != 0 : flags == 0xC0;
  }

  /** Whether the bytes up to {@code end} start an idle packet, however few they are. */
  public static boolean startsIdle(byte[] data, int at, int end) {
    return (data[at] & 0xF7) == 0x07 && (at + 1 == end || data[at + 1] == (byte) 0xFF);
  }

  /** Whether they are an idle packet that is cut short. */
  public static boolean isCutIdle(byte[] data, int at, int end) {
    return startsIdle(data, at, end) && (at + HEADER > end || at + size(data, at) > end);
  }

  /** Where the run of one value starts that fills the bytes up to {@code end}; else {@code end}. */
  public static int fillStart(byte[] data, int end) {
    int start = end;
    while (start > 0 && data[start - 1] == data[end - 1]) {
      start--;
    }
    return start == end || data[start] == 0 || end - start >= MIN_FILL ? start : end;
  }
}
