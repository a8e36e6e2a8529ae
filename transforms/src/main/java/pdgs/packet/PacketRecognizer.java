package pdgs.packet;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.mission.Catalogue;
import pdgs.mission.Checksum;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;

/**
 * Decides whether an intact packet starts at a given byte.
 *
 * <p>A checksum settles it where the last packet ended. Inside damage every byte is tried, and 16
 * bits would now and then pass by chance, so one more sign is asked for. A packet with no checksum
 * has only signs: its counter, its size, and what follows it. docs/level-0.md gives the rules and
 * their odds.
 */
public final class PacketRecognizer {
  /** How far along the stream to look for a packet's successor on its APID. */
  private static final int SUCCESSOR_HOPS = 64;

  /** This many headers in a row are no accident. */
  private static final int CHAIN_HOPS = 4;

  /** A counter this little ahead of the last one seen continues it. */
  private static final int NEAR_COUNT = 16;

  /** S-band's largest packet. Chance makes larger ones 31 times in 32. */
  private static final int SHORT_PACKET = 2054;

  private static final int STANDALONE = 3;

  /** The last packet on an APID. */
  private record Seen(int count, int size) {}

  private final Catalogue catalogue;
  private final int lookahead;
  private final ChecksumVerifier[] verifiers =
      Arrays.stream(Checksum.values()).map(ChecksumVerifier::new).toArray(ChecksumVerifier[]::new);
  private final Map<Integer, Seen> seen = new HashMap<>();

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
    return !isChecked(kind) || checksumHolds(kind, at, size)
        ? kind
        : refuse(RejectReason.BAD_CHECKSUM);
  }

  /** The kind of the intact packet at {@code at}, or null. */
  public @Nullable PacketKind recognize(int at, boolean inSync) {
    PacketKind kind = verify(at);
    if (kind == null) {
      return null;
    }
    int size = kind.size(data, at);
    if (isChecked(kind)) {
      return inSync || isCredibleAlone(kind, at, size) ? kind : refuse(RejectReason.UNCONFIRMED);
    }
    if (hasSuccessor(kind, at, size)) {
      return endsWithAwaitedPacket(at, size) ? refuse(RejectReason.TRUNCATED) : kind;
    }
    boolean credible =
        isExpected(kind, at, size)
            || ((inSync || continuesCounter(kind, at)) && chainFollows(kind, at, size));
    if (!credible) {
      return refuse(RejectReason.UNCONFIRMED);
    }
    return hidesPacket(at, size) ? refuse(RejectReason.TRUNCATED) : kind;
  }

  /** Notes an accepted packet, as a sign for the next on its APID. */
  public void remember(PacketKind kind, int at, int size) {
    if (!isChecked(kind)) {
      seen.put(kind.apid(data, at), new Seen(kind.sequenceCount(data, at), size));
    }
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

  /** The size of the packet whose header is at {@code at}, or -1 unless all of it is in view. */
  private int wholeSize(@Nullable PacketKind kind, int at) {
    int size = kind == null ? -1 : kind.size(data, at);
    return at + size <= horizon ? size : -1;
  }

  private static boolean isChecked(PacketKind kind) {
    return kind.format().checksum() != Checksum.NONE;
  }

  private boolean checksumHolds(PacketKind kind, int at, int size) {
    return verifiers[kind.format().checksum().ordinal()].holds(data, at, size);
  }

  private boolean isStoreEnd(int at) {
    return dataEndsStore && at == dataEnd;
  }

  private boolean isCredibleAlone(PacketKind kind, int at, int size) {
    PacketType type = catalogue.typeOf(kind, data, at, size);
    return (type != null && (type.fixedSize() < 0 || type.fixedSize() == size))
        || kind.format().checksum() == Checksum.MD5_TLV
        || (size <= SHORT_PACKET && kind.sequenceFlags(data, at) == STANDALONE)
        || isStoreEnd(at + size)
        || headerAt(at + size) != null;
  }

  /** Whether the next packet of this APID comes soon, with the next count. */
  private boolean hasSuccessor(PacketKind kind, int at, int size) {
    if (kind.countModulus() == 0) {
      return false;
    }
    int apid = kind.apid(data, at);
    int next = at + size;
    for (int hop = 0; hop < SUCCESSOR_HOPS; hop++) {
      PacketKind other = headerAt(next);
      if (other == null || other.size(data, next) < 0) {
        return false;
      }
      if (other.apid(data, next) == apid) {
        return other.sequenceCount(data, next)
            == (kind.sequenceCount(data, at) + 1) % kind.countModulus();
      }
      next += other.size(data, next);
    }
    return false;
  }

  /**
   * Whether its last bytes are the packet that another APID sends next: a cut and a whole packet
   * can add up to its size.
   */
  private boolean endsWithAwaitedPacket(int at, int size) {
    for (Seen last : seen.values()) {
      int inner = at + size - last.size;
      PacketKind kind = inner > at ? headerAt(inner) : null;
      if (kind != null && kind.size(data, inner) == last.size && continuesCounter(kind, inner)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the mission, or the APID's last packet, foretold a packet of this size. */
  private boolean isExpected(PacketKind kind, int at, int size) {
    if (size == kind.format().usualSize()) {
      return true;
    }
    PacketType type = catalogue.typeOf(kind, data, at, size);
    if (type != null && type.fixedSize() == size && !type.match().isEmpty()) {
      return true;
    }
    return continuesCounter(kind, at) && requireNonNull(seen.get(kind.apid(data, at))).size == size;
  }

  private boolean continuesCounter(PacketKind kind, int at) {
    Seen last = kind.countModulus() == 0 ? null : seen.get(kind.apid(data, at));
    return last != null
        && Math.floorMod(kind.sequenceCount(data, at) - last.count - 1, kind.countModulus())
            < NEAR_COUNT;
  }

  /**
   * Whether headers follow one another from this packet's end, up to the store's end or to one that
   * is known.
   */
  private boolean chainFollows(PacketKind kind, int at, int size) {
    int next = at + size;
    for (int hop = 0; hop < CHAIN_HOPS && !isStoreEnd(next); hop++) {
      PacketKind other = headerAt(next);
      if (other == null) {
        return false;
      }
      int apid = other.apid(data, next);
      if (apid == kind.apid(data, at) || seen.containsKey(apid)) {
        return true;
      }
      int otherSize = wholeSize(other, next);
      if (otherSize < 0) {
        return false;
      }
      if (isChecked(other) && checksumHolds(other, next, otherSize)) {
        return true;
      }
      next += otherSize;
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
      int innerSize = wholeSize(kind, inner);
      if (kind != null && innerSize > 0 && isBelievable(kind, inner, innerSize)) {
        return true;
      }
    }
    return false;
  }

  private boolean isBelievable(PacketKind kind, int at, int size) {
    if (isChecked(kind)) {
      return checksumHolds(kind, at, size);
    }
    boolean usualHeader =
        kind.sequenceFlags(data, at) == STANDALONE || seen.containsKey(kind.apid(data, at));
    return usualHeader && (isExpected(kind, at, size) || hasSuccessor(kind, at, size));
  }
}
