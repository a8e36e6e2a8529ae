package pdgs.ingest.search;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.stream.IntStream;
import pdgs.ingest.packet.PacketRecognizer;
import pdgs.mission.Catalogue;
import pdgs.mission.Checksum;
import pdgs.mission.PacketKind;

/**
 * Every place in a range that reads as a header, in order. Few of them are packets: one byte in 16
 * of noise starts a CCSDS header, and half the bytes of housekeeping may.
 */
final class Headers {
  static final int NONE = -1;

  final SearchRange range;
  final Catalogue catalogue;
  final int length;
  final int[] at;
  final int[] size;

  /** The kind, APID and flags, numbered from zero. */
  final int[] identifier;

  final int identifiers;

  /** Those that lie within the range, and pass any checksum that they have. */
  final BitSet whole = new BitSet();

  private final byte[] kinds;

  Headers(SearchRange range, Catalogue catalogue) {
    this.range = range;
    this.catalogue = catalogue;
    byte[] data = range.data();
    PacketRecognizer recognizer = new PacketRecognizer(catalogue);
    recognizer.view(data, range.end(), range.endsStore());
    at = IntStream.range(range.from(), range.to()).filter(recognizer::declaresSize).toArray();
    length = at.length;
    size = new int[length];
    identifier = new int[length];
    kinds = new byte[length];
    Numbering numbering = new Numbering();
    for (int i = 0; i < length; i++) {
      PacketKind kind = requireNonNull(catalogue.kindAt(data, at[i], range.end() - at[i]));
      kinds[i] = (byte) kind.index();
      size[i] = kind.size(data, at[i]);
      int flags = kind.sequenceFlags(data, at[i]);
      identifier[i] =
          numbering.of(
              (long) kind.index() << 56
                  | (long) family(i) << 48
                  | (long) apid(i) << 32
                  | Integer.toUnsignedLong(flags));
      whole.set(i, recognizer.isWhole(kind, at[i], size[i]));
    }
    identifiers = numbering.size();
  }

  PacketKind kind(int header) {
    return catalogue.kind(kinds[header]);
  }

  int apid(int header) {
    return kind(header).apid(range.data(), at[header]);
  }

  /** Zero for a kind that has no counter. */
  int count(int header) {
    return Math.max(0, kind(header).sequenceCount(range.data(), at[header]));
  }

  /** How far the counter goes from one header to a later one. */
  int step(int earlier, int later) {
    return (count(later) - count(earlier)) & (Math.max(1, kind(later).countModulus()) - 1);
  }

  boolean isStandalone(int header) {
    return !kind(header).isSegment(range.data(), at[header]);
  }

  /** Such flags are zeros, which is what most data has there. */
  boolean isContinuation(int header) {
    return kind(header).sequenceFlags(range.data(), at[header]) == 0;
  }

  boolean passesChecksum(int header) {
    return whole.get(header) && kind(header).format().checksum() != Checksum.NONE;
  }

  /**
   * What the store's packets are likely to share, even across APIDs: a space packet's first byte.
   */
  int family(int header) {
    return kind(header).sequenceFlags(range.data(), at[header]) == PacketKind.ABSENT
        ? 0
        : range.data()[at[header]] & 0xFF;
  }
}
