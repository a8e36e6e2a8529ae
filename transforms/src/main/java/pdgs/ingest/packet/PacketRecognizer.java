package pdgs.ingest.packet;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pdgs.link.SpacePackets;
import pdgs.mission.Catalogue;
import pdgs.mission.Checksum;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;

/**
 * Decides whether an intact packet starts at a given byte, for a mission whose packets have
 * checksums.
 *
 * <p>A checksum settles it where the last packet ended. Inside damage every byte is tried, and 16
 * bits would now and then pass by chance, so one more sign is asked for. The few kinds with no
 * checksum, such as idle packets, are known by their sizes or by what follows them. docs/level-0.md
 * gives the rules and their odds.
 */
public final class PacketRecognizer {
  /** This many headers in a row are no accident. */
  private static final int FOLLOWING = 4;

  /** S-band's largest packet. Chance makes larger ones 31 times in 32. */
  private static final int SHORT_PACKET = 2054;

  private final Catalogue catalogue;
  private final int lookahead;
  private final ChecksumVerifier[] verifiers =
      Arrays.stream(Checksum.values()).map(ChecksumVerifier::new).toArray(ChecksumVerifier[]::new);

  private byte[] data = new byte[0];
  private int dataEnd;
  private boolean dataEndsStore;

  /** No decision looks beyond this, so that none depends on how much happens to be buffered. */
  private int horizon;

  private RejectReason reason = RejectReason.NO_HEADER;

  public PacketRecognizer(Catalogue catalogue) {
    this.catalogue = catalogue;
    lookahead = Math.max(2 * catalogue.maxPacketSize(), 1 << 19);
  }

  /** How many bytes must be in view from any that is tried, unless the store ends sooner. */
  public int lookahead() {
    return lookahead;
  }

  public void view(byte[] bytes, int end, boolean endsStore) {
    data = bytes;
    dataEnd = end;
    dataEndsStore = endsStore;
    horizon = end;
    for (ChecksumVerifier verifier : verifiers) {
      verifier.reset();
    }
  }

  /** Why the last byte tried was refused. */
  public RejectReason reason() {
    return reason;
  }

  /**
   * The kind of the packet at {@code at}, where a container says that one starts; null if it is not
   * whole and sound.
   */
  public @Nullable PacketKind verify(int at) {
    horizon = Math.min(dataEnd, at + lookahead);
    PacketKind kind = headerAt(at);
    if (kind == null) {
      return refuse(isZeroFill(at) ? RejectReason.ZERO_FILL : RejectReason.NO_HEADER);
    }
    int size = kind.size(data, at);
    if (size < 0) {
      return refuse(RejectReason.BAD_LENGTH);
    }
    if (at + size > horizon) {
      return refuse(RejectReason.TRUNCATED);
    }
    if (!isWhole(kind, at, size)) {
      return refuse(RejectReason.BAD_CHECKSUM);
    }
    return isFillBeforePacket(at, size) ? refuse(RejectReason.ZERO_FILL) : kind;
  }

  /**
   * Zeros and sound packets pass an exclusive or together, as they do a CRC from zero. So a packet
   * that starts after this one's first zeros, and lies inside it, is the true one.
   */
  private boolean isFillBeforePacket(int at, int size) {
    for (int inner = at + 1; inner < at + size && data[inner - 1] == 0; inner++) {
      PacketKind kind = headerAt(inner);
      int innerSize = kind == null ? -1 : kind.size(data, inner);
      if (kind != null
          && isChecked(kind)
          && inner + innerSize <= at + size
          && isWhole(kind, inner, innerSize)) {
        return true;
      }
    }
    return false;
  }

  /** The kind of the intact packet at {@code at}, or null. */
  public @Nullable PacketKind recognize(int at, boolean inSync) {
    return recognize(at, inSync, Spacing.NONE);
  }

  public @Nullable PacketKind recognize(int at, boolean inSync, Spacing spacing) {
    PacketKind kind = verify(at);
    if (kind == null) {
      return null;
    }
    int size = kind.size(data, at);
    if (isChecked(kind)) {
      return inSync || isCredibleAlone(kind, at, size, spacing)
          ? kind
          : refuse(RejectReason.UNCONFIRMED);
    }
    if (!isForetold(catalogue, kind, data, at, size)
        && !(inSync && headersFollow(kind, at, spacing))) {
      return refuse(RejectReason.UNCONFIRMED);
    }
    return hidesPacket(at, size) ? refuse(RejectReason.TRUNCATED) : kind;
  }

  /** Whether a header is here, with a size that its kind can have. */
  public boolean declaresSize(int at) {
    PacketKind kind = headerAt(at);
    return kind != null && kind.size(data, at) >= 0;
  }

  /** Whether all of a packet is in view, and passes any checksum. */
  public boolean isWhole(PacketKind kind, int at, int size) {
    return size >= 0
        && at + size <= horizon
        && (!isChecked(kind)
            || verifiers[kind.format().checksum().ordinal()].holds(data, at, size));
  }

  /** Whether some bytes in view end in their CRC-16, as a frame's do. */
  public boolean crcHolds(int at, int size) {
    return verifiers[Checksum.CRC16.ordinal()].holds(data, at, size);
  }

  /** Whether the mission gives such a packet just this size. */
  public static boolean isForetold(
      Catalogue catalogue, PacketKind kind, byte[] data, int at, int size) {
    if (size == kind.format().usualSize()) {
      return true;
    }
    PacketType type = catalogue.typeOf(kind, data, at, size);
    return type != null && type.fixedSize() == size && !type.match().isEmpty();
  }

  private @Nullable PacketKind refuse(RejectReason why) {
    reason = why;
    return null;
  }

  private @Nullable PacketKind headerAt(int at) {
    PacketKind kind = at < horizon ? catalogue.kindAt(data, at, horizon - at) : null;
    return kind == null || isZeroFill(at) ? null : kind;
  }

  /** Zeros read as a valid CCSDS header, but are never one. */
  private boolean isZeroFill(int at) {
    for (int i = at; i < Math.min(at + 6, horizon); i++) {
      if (data[i] != 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean isChecked(PacketKind kind) {
    return kind.format().checksum() != Checksum.NONE;
  }

  /** Where the header after this packet's is due. */
  private int next(PacketKind kind, int at, Spacing spacing) {
    return at + spacing.padded(kind, data, at, kind.size(data, at), horizon) + spacing.prefix();
  }

  private boolean endsStore(int next, Spacing spacing) {
    return dataEndsStore && next - spacing.prefix() == dataEnd;
  }

  private boolean isCredibleAlone(PacketKind kind, int at, int size, Spacing spacing) {
    PacketType type = catalogue.typeOf(kind, data, at, size);
    return (type != null && (type.fixedSize() < 0 || type.fixedSize() == size))
        || kind.format().checksum() == Checksum.MD5_TLV
        || (size <= SHORT_PACKET && kind.sequenceFlags(data, at) == SpacePackets.STANDALONE)
        || endsStore(next(kind, at, spacing), spacing)
        || headerAt(next(kind, at, spacing)) != null;
  }

  /**
   * Whether headers follow one another from this packet's end, up to the store's end or to one that
   * has a checksum.
   */
  private boolean headersFollow(PacketKind kind, int at, Spacing spacing) {
    int next = next(kind, at, spacing);
    for (int hop = 0; hop < FOLLOWING && !endsStore(next, spacing); hop++) {
      PacketKind other = headerAt(next);
      if (other == null || other.size(data, next) < 0) {
        return false;
      }
      if (isChecked(other)) {
        return true;
      }
      next = next(other, next, spacing);
    }
    return true;
  }

  /**
   * Whether a believable packet starts inside this one, which must then be cut short or have a
   * wrong length.
   */
  private boolean hidesPacket(int at, int size) {
    for (int inner = at + 1; inner < at + size; inner++) {
      PacketKind kind = headerAt(inner);
      int innerSize = kind == null ? -1 : kind.size(data, inner);
      if (kind != null
          && isWhole(kind, inner, innerSize)
          && (isChecked(kind)
              || (!kind.isSegment(data, inner)
                  && isForetold(catalogue, kind, data, inner, innerSize)))) {
        return true;
      }
    }
    return false;
  }
}
