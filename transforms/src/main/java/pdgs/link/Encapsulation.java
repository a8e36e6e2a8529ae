package pdgs.link;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import pdgs.base.Bits;
import pdgs.base.Fill;

/**
 * Finds the encapsulation packets (CCSDS 133.1-B) among space packets.
 *
 * <pre>
 * | 111 | protocol 3 | length of length 2 | in longer headers, 1 or 3 more bytes | length, of 0, 1, 2 or 4 bytes |
 * </pre>
 */
public final class Encapsulation {
  /** The bytes of some that lie together. */
  public record Span(int from, int to, boolean idle) {}

  private Encapsulation() {}

  /** The size of one that starts at {@code at} and is whole before {@code end}; otherwise zero. */
  private static int size(byte[] data, int at, int end) {
    int header = 1 << (data[at] & 3);
    if ((data[at] & 0xE0) != 0xE0 || at + header > end) {
      return 0;
    }
    // Only an idle one may have no length.
    long size =
        header == 1
            ? (isIdle(data, at) ? 1 : 0)
            : Bits.read(data, 8L * at + 4L * header, 4 * header);
    return size >= header && size <= end - at ? (int) size : 0;
  }

  private static boolean isIdle(byte[] data, int at) {
    return (data[at] & 0x1C) == 0;
  }

  /**
   * Those in some bytes that start with a packet. Damage can look like one, so there are none
   * unless all the lengths add up: to the end, to zeros, or where the bytes are not {@code closed}
   * by a pointer, to a packet that is cut off.
   */
  public static List<Span> find(byte[] data, int length, boolean closed) {
    List<Span> spans = new ArrayList<>();
    int at = 0;
    while (at < length) {
      int size = size(data, at, length);
      if (size > 0) {
        Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
        boolean joins = last != null && last.to == at && last.idle == isIdle(data, at);
        spans.add(
            new Span(
                joins ? spans.remove(spans.size() - 1).from : at, at + size, isIdle(data, at)));
      } else if (isSpacePacket(data, at, length) && at + SpacePackets.size(data, at) <= length) {
        size = SpacePackets.size(data, at);
      } else {
        boolean isCut =
            !closed
                && (data[at] & 0xF0) == 0
                && (at + SpacePackets.HEADER > length || SpacePackets.isLikely(data, at));
        boolean isFill =
            SpacePackets.isCutIdle(data, at, length)
                || (data[at] == 0 && Fill.end(data, at, length) == length);
        return isCut || isFill ? spans : List.of();
      }
      at += size;
    }
    return spans;
  }

  private static boolean isSpacePacket(byte[] data, int at, int end) {
    return at + SpacePackets.HEADER <= end
        && SpacePackets.version(data, at) == 0
        && !SpacePackets.isZeros(data, at);
  }

  /** The space packets of such bytes, end to end. */
  public static byte[] without(byte[] data, boolean closed) {
    List<Span> spans = find(data, data.length, closed);
    if (spans.isEmpty()) {
      return data;
    }
    ByteArrayOutputStream rest = new ByteArrayOutputStream();
    int from = 0;
    for (Span span : spans) {
      rest.write(data, from, span.from - from);
      from = span.to;
    }
    rest.write(data, from, data.length - from);
    return rest.toByteArray();
  }
}
