package pdgs.ingest.packet;

import java.util.ArrayList;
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

  /**
   * Some of its bytes, which start with a packet. Unless they run to its end, another packet closes
   * them.
   */
  PointerRange slice(int from, int to) {
    List<FrameBytes> some = new ArrayList<>();
    int start = 0;
    for (FrameBytes piece : pieces) {
      int first = Math.max(from, start);
      int end = Math.min(to, start + piece.length());
      if (first < end) {
        some.add(piece.slice(first - start, end - start));
      }
      start += piece.length();
    }
    return new PointerRange(some, closed || to < start, endsWithFrame && to == start, unbroken);
  }
}
