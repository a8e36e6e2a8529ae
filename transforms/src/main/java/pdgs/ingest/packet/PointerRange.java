package pdgs.ingest.packet;

import java.util.List;
import pdgs.link.FrameBytes;

/**
 * A virtual channel's bytes from one first header pointer on. Packets start only in the first
 * piece.
 *
 * @param pieces a frame's share each
 * @param closed whether it runs up to the next pointer, rather than to a break
 * @param endsWithFrame whether its last byte is the last of a packet zone, where fill may be
 * @param unbroken false where the packets' counts show a loss that the frames' count hides
 */
public record PointerRange(
    List<FrameBytes> pieces, boolean closed, boolean endsWithFrame, boolean unbroken) {
  public int length() {
    int length = 0;
    for (FrameBytes piece : pieces) {
      length += piece.length();
    }
    return length;
  }

  /** Puts its bytes at the start of an array. */
  public void copyTo(byte[] data) {
    int at = 0;
    for (FrameBytes piece : pieces) {
      System.arraycopy(piece.bytes(), 0, data, at, piece.length());
      at += piece.length();
    }
  }
}
