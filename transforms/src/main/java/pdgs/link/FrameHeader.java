package pdgs.link;

import pdgs.base.Bits;

/**
 * The primary header of either transfer frame.
 *
 * <pre>
 * TM  (CCSDS 132.0-B) | 00 | spacecraft 10 | VC 3 | OCF 1 | MC count 8 | VC count 8 |
 *                     | secondary header 1 | sync 1 | order 1 | segment length 2 | pointer 11 |
 * AOS (CCSDS 732.0-B) | 01 | spacecraft 8 | VC 6 | VC count 24 | signalling 8 |
 * </pre>
 */
public record FrameHeader(long bits) {
  public static final int SIZE = 6;

  private static final int AOS_IDLE_CHANNEL = 63;
  private static final int SYNC = 0x4000;
  private static final int ORDER = 0x2000;
  private static final int SEGMENT_LENGTH = 0x1800;

  public static FrameHeader at(byte[] data, int at) {
    return new FrameHeader(Bits.read(data, 8L * at, 8 * SIZE));
  }

  public boolean isAos() {
    return bits >> 46 == 1;
  }

  /** Whether a frame can start like this. */
  public boolean isValid() {
    return isAos() || (bits >> 46 == 0 && bits != 0 && (bits & (SYNC | ORDER)) != ORDER);
  }

  /** Whether it is a TM header with no flag set, which is also how a short space packet starts. */
  public boolean resemblesPacket() {
    return !isAos() && (bits & (SYNC | SEGMENT_LENGTH)) == 0;
  }

  /** What a spacecraft's frames are found by: its master channel and their style. Else -1. */
  public int signature() {
    return isValid() ? masterChannel() | (resemblesPacket() ? 1 : 0) : -1;
  }

  /** The version and spacecraft. */
  public int masterChannel() {
    return (int) (bits >> 32) & (isAos() ? 0xFFC0 : 0xFFF0);
  }

  /** The version, spacecraft and virtual channel. */
  public int channel() {
    return (int) (bits >> 32) & (isAos() ? 0xFFFF : 0xFFFE);
  }

  /** The bits that stay the same from one of a channel's frames to the next, or nearly always. */
  public long lasting() {
    return bits & (isAos() ? 0xFFFF_FFFF_0000L : 0xFFFE_0000_F800L);
  }

  public int spacecraft() {
    return isAos() ? (int) (bits >> 38) & 0xFF : (int) (bits >> 36) & 0x3FF;
  }

  public int virtualChannel() {
    return isAos() ? (int) (bits >> 32) & 0x3F : (int) (bits >> 33) & 7;
  }

  public int count() {
    return isAos() ? (int) (bits >> 8) & 0xFFFFFF : (int) (bits >> 16) & 0xFF;
  }

  public FrameCount counts() {
    return new FrameCount(
        count(), isAos() ? 1 << 24 : 1 << 8, isAos() ? FrameCount.NONE : (int) (bits >> 24) & 0xFF);
  }

  /** How far the virtual channel's count has gone on since an earlier frame. */
  public int stepFrom(FrameHeader earlier) {
    return counts().stepFrom(earlier.counts());
  }

  /** The same for the master channel's count, which AOS lacks. */
  public int masterStepFrom(FrameHeader earlier) {
    return counts().masterStepFrom(earlier.counts());
  }

  /** Whether the header alone says that the frame holds only idle data. */
  public boolean isIdle() {
    return isAos()
        ? virtualChannel() == AOS_IDLE_CHANNEL
        : !deniesPackets() && pointer() == TransferFrame.IDLE;
  }

  /** Whether TM's synchronisation flag says that the data field is not made of packets. */
  public boolean deniesPackets() {
    return !isAos() && (bits & SYNC) != 0;
  }

  boolean declaresSecondaryHeader() {
    return !isAos() && (bits & 0x8000) != 0;
  }

  boolean declaresControlField() {
    return !isAos() && (bits >> 32 & 1) != 0;
  }

  /** TM's first header pointer. */
  int pointer() {
    return (int) bits & 0x7FF;
  }

  public String channelName() {
    return "virtual channel " + virtualChannel() + " of spacecraft " + spacecraft();
  }
}
