package pdgs.ingest.packet;

import static pdgs.link.SpacePackets.HEADER;

import java.util.BitSet;
import pdgs.link.SpacePackets;

/**
 * Tells which packets of a range have the length that their header gives. The pointer vouches for
 * where the first one starts, and only what follows a packet can vouch for where it ends: the next
 * pointer, fill, or another header.
 */
final class PacketBounds {
  private final PointerRange range;
  private final byte[] data;
  private final int length;
  private final int firstPiece;

  /** The sources of the packets that have been walked. */
  private final BitSet known = new BitSet();

  /** Where fill starts, or the end. */
  private int fill;

  private boolean filled;

  PacketBounds(PointerRange range, byte[] data) {
    this.range = range;
    this.data = data;
    length = range.length();
    firstPiece = range.pieces().get(0).length();
    fill = length;
  }

  /** The end of the packets whose lengths are borne out, from the range's start. */
  int soundEnd() {
    int at = 0;
    while (isHeader(at) && (range.unbroken() || end(at) <= firstPiece)) {
      at = end(at);
    }
    if (at == length) {
      return length;
    }
    fill = range.endsWithFrame() ? SpacePackets.fillStart(data, length) : length;
    return walk();
  }

  /** Whether only fill, or an idle packet that was not sent to its end, follows the sound ones. */
  boolean isFilled() {
    return filled;
  }

  private int walk() {
    int last = 0;
    int confirmed = 0;
    boolean unconfirmed = false;
    for (int at = 0; ; at = end(at)) {
      if (at >= fill || SpacePackets.isCutIdle(data, at, length)) {
        filled = at == 0 || !isStretched(last, at);
        return filled ? at : confirmed;
      }
      if (at + HEADER > length) {
        return isCutOffAfter(last, at) ? at : confirmed;
      }
      boolean familiar = isFamiliar(at);
      if (at > 0 && !familiar && !SpacePackets.isLikely(data, at)) {
        return confirmed;
      }
      boolean whole = end(at) <= length;
      unconfirmed |= at > 0 && !familiar && !(whole && SpacePackets.isStandalone(data, at));
      confirmed = unconfirmed ? confirmed : at;
      if (!isHeader(at) || !whole || (!range.unbroken() && end(at) > firstPiece)) {
        return isCutOffAfter(last, at) ? at : confirmed;
      }
      known.set(source(at));
      last = at;
    }
  }

  /** Whether a break cuts off what starts as telemetry does, or as the last packet did. */
  private boolean isCutOffAfter(int last, int at) {
    return !range.closed() && ((data[at] & 0xF0) == 0 || data[at] == data[last]);
  }

  /**
   * Whether the packet that ends in fill, at {@code end}, has a damaged length: the length is then
   * itself fill, or it holds a packet that ends there, or is its APID's usual packet and some fill.
   */
  private boolean isStretched(int packet, int end) {
    if (end < fill) {
      return false;
    }
    if (packet + HEADER - 2 >= fill) {
      return true;
    }
    for (int at = packet + HEADER + 1; at + HEADER <= end && at < fill; at++) {
      if (SpacePackets.isStandalone(data, at)
          && end(at) >= fill
          && end(at) <= length
          && isSuccessor(at, packet)) {
        return true;
      }
    }
    int alike = 0;
    int usual = 0;
    for (int at = 0; at < packet; at = end(at)) {
      if (SpacePackets.identifier(data, at) == SpacePackets.identifier(data, packet)) {
        alike = SpacePackets.size(data, at) == usual ? alike + 1 : 1;
        usual = SpacePackets.size(data, at);
      }
    }
    return alike >= 2 && packet + usual >= fill && packet + usual < end;
  }

  /**
   * Whether a header inside a packet is that of the next. Small numbers often read as one, and the
   * pointer is trusted against all but the next count of a known source, or a like packet that ends
   * just where the fill starts.
   */
  private boolean isSuccessor(int inner, int packet) {
    int latest = -1;
    for (int at = 0; at <= packet; at = end(at)) {
      latest = source(at) == source(inner) ? at : latest;
    }
    if (latest >= 0) {
      return SpacePackets.count(data, inner)
          == (SpacePackets.count(data, latest) + 1) % SpacePackets.COUNT_MODULUS;
    }
    return SpacePackets.startsIdle(data, inner, length)
        || (end(inner) == fill
            && end(inner) > inner + 2 * HEADER
            && SpacePackets.apid(data, inner) != 0
            && (data[inner] & 0xF8) == (data[packet] & 0xF8));
  }

  /**
   * After damage at {@code damage}: where whole packets start again that run up to the next pointer
   * or to fill. The range's end if there are none.
   */
  int resumption(int damage) {
    if (isCutOff(damage)) {
      return length;
    }
    if (damage + HEADER <= length) {
      known.set(source(damage));
    }
    BitSet starts = new BitSet();
    int first = length;
    for (int at = Math.min(firstPiece - 1, length - HEADER); at > damage + HEADER; at--) {
      int end = end(at);
      if (!SpacePackets.isStandalone(data, at) || end > length) {
        continue;
      }
      boolean lands = starts.get(end) || (end == length && range.closed());
      // Any four bytes before two zeros read as a packet of the least size.
      if (isFamiliar(at) ? lands || isIdleFrom(end) : lands && end > at + HEADER + 1) {
        starts.set(at);
        first = at;
      }
    }
    return first;
  }

  /** Whether only fill, or an idle packet that is cut short, lies from here on. */
  boolean isIdleFrom(int at) {
    return at >= fill || SpacePackets.isCutIdle(data, at, length);
  }

  /** Whether the packet here is cut off by a break, rather than damaged. */
  boolean isCutOff(int at) {
    return !range.unbroken() || (!range.closed() && (at + HEADER > length || end(at) > length));
  }

  private boolean isFamiliar(int at) {
    return SpacePackets.startsIdle(data, at, length) || (known.get(source(at)) && isHeader(at));
  }

  /** The identifier without the secondary header's flag, which only first segments need have. */
  private int source(int at) {
    return SpacePackets.identifier(data, at) & ~0x0800;
  }

  private boolean isHeader(int at) {
    return at + HEADER <= length && !SpacePackets.isZeros(data, at);
  }

  private int end(int at) {
    return at + SpacePackets.size(data, at);
  }
}
