package pdgs.link;

/**
 * Where packets lie in a frame of any kind.
 *
 * @param first where the first packet header is, or {@code end} if there is none
 * @param idle it holds only idle data
 */
public record PacketZone(
    FrameBytes frame, FrameCount count, int start, int first, int end, boolean idle) {
  /** That of a frame whose data are no packets. */
  public static PacketZone none(FrameBytes frame, FrameCount count) {
    return new PacketZone(frame, count, 0, 0, 0, false);
  }
}
