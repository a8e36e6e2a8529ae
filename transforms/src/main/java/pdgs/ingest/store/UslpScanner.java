package pdgs.ingest.store;

import static java.util.Objects.requireNonNull;

import pdgs.ingest.packet.RejectReason;
import pdgs.link.UslpHeader;
import pdgs.mission.Mission;

/**
 * Reads USLP frames, end to end. Each gives its own length, which its CRC or the frame after it
 * bears out.
 */
final class UslpScanner extends FrameScanner {
  UslpScanner(PacketStore store, Mission mission, ScanPoint from) {
    super(store, mission, from);
  }

  @Override
  int frameAt(int at, boolean expected) {
    UslpHeader header = UslpHeader.at(buffer.data, at, buffer.end);
    if (header == null) {
      return refuse(RejectReason.NO_HEADER);
    }
    boolean known = isKnown(header);
    int end = at + header.length();
    if (end > buffer.end) {
      return refuse(known ? RejectReason.TRUNCATED : RejectReason.NO_HEADER);
    }
    int next = Math.min(end + format.gap(), buffer.end);
    boolean followed = isFollowed(header, at);
    if (!(known && (expected || format.crc()))
        && !(followed && (known || (expected && format.crc()) || isFollowed(header, next)))) {
      return refuse(RejectReason.NO_HEADER);
    }
    if (format.crc()
        && (header.length() < UslpHeader.SIZE + 2 || !recognizer.crcHolds(at, header.length()))) {
      return refuse(RejectReason.BAD_FRAME);
    }
    if (followed) {
      return next - at;
    }
    // Another frame that starts inside this one has cut it short.
    int inner = format.crc() ? end : at + 1;
    while (inner < next && !startsFrame(inner)) {
      inner++;
    }
    return inner >= end ? inner - at : refuse(RejectReason.TRUNCATED);
  }

  /**
   * Whether the store ends after the frame at {@code at}, or has another of a known spacecraft or
   * of {@code like}'s.
   */
  private boolean isFollowed(UslpHeader like, int at) {
    UslpHeader header = UslpHeader.at(buffer.data, at, buffer.end);
    if (header == null) {
      return false;
    }
    int end = at + header.length();
    UslpHeader next = UslpHeader.at(buffer.data, end + format.gap(), buffer.end);
    return next == null
        ? end <= buffer.end && end + format.gap() >= buffer.end
        : isKnown(next) || next.spacecraft() == like.spacecraft();
  }

  private boolean isKnown(UslpHeader header) {
    return format.signatures().contains(header.spacecraft());
  }

  @Override
  boolean startsFrame(int at) {
    UslpHeader header = UslpHeader.at(buffer.data, at, buffer.end);
    return header != null && isKnown(header);
  }

  @Override
  int lengthAt(int at) {
    return requireNonNull(UslpHeader.at(buffer.data, at, buffer.end)).length();
  }
}
