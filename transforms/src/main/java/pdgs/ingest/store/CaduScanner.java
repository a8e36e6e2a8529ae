package pdgs.ingest.store;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import pdgs.ingest.packet.RejectReason;
import pdgs.link.ChannelCode;
import pdgs.link.FrameHeader;
import pdgs.link.Marker;
import pdgs.link.TransferFrame;
import pdgs.link.UslpHeader;
import pdgs.mission.Mission;

/**
 * Reads CADUs: finds the marker at any bit and in either polarity, derandomises and corrects, and
 * goes on as for bare frames. A byte that two CADUs share is counted with the later.
 */
final class CaduScanner extends FrameScanner {
  /**
   * The code does not cover the marker, so it may have this many wrong bits, and more where one is
   * due.
   */
  private static final int MARKER_ERRORS = 3;

  private static final int DUE_MARKER_ERRORS = 8;

  private final ChannelCode code;
  private final byte[] block;
  private int symbols;

  CaduScanner(PacketStore store, Mission mission, ScanPoint from) {
    super(store, mission, from);
    code = requireNonNull(format.code());
    block = new byte[code.blockLength()];
  }

  @Override
  int frameAt(int at, boolean expected) {
    Marker marker = markerAt(at, expected ? DUE_MARKER_ERRORS : MARKER_ERRORS);
    if (marker == null) {
      return refuse(RejectReason.NO_HEADER);
    }
    if (marker.end(code.blockLength()) > buffer.end) {
      return refuse(RejectReason.TRUNCATED);
    }
    symbols = code.decode(buffer.data, marker, block);
    if (symbols < 0 || (format.crc() && !TransferFrame.crcHolds(block, 0, format.length()))) {
      return refuse(RejectReason.BAD_FRAME);
    }
    boolean faultless = format.crc() || (code.reedSolomon() != null && symbols == 0);
    Marker next = markerAt(at + spacing, MARKER_ERRORS);
    boolean followed = next != null && next.shift() == marker.shift();
    // The code is cyclic: a CADU that has slipped by whole bytes can be "corrected" into another.
    FrameHeader header = FrameHeader.at(block, 0);
    boolean vouched = faultless || (followed && code.reedSolomon() != null);
    if (format.isUslp()
        ? !isUslp(vouched)
        : !header.isValid() || !(vouched || isKnown(header) || isNewcomer(header, at, expected))) {
      return refuse(RejectReason.BAD_FRAME);
    }
    return followed ? spacing : sizeBeforeBreak(marker, faultless);
  }

  private boolean isUslp(boolean vouched) {
    UslpHeader header = UslpHeader.at(block, 0, block.length);
    return header != null
        && header.length() == format.length()
        && (vouched || format.signatures().contains(header.spacecraft()));
  }

  /** A cut that the code has made good, or a slip, must not cost the next CADU its start. */
  private int sizeBeforeBreak(Marker marker, boolean faultless) {
    int at = marker.at();
    int from = faultless ? at + Marker.SIZE + format.length() - 1 : at + 1;
    Marker next = format.markers().first(buffer.data, from, at + spacing + 2, buffer.end);
    long bits = next == null ? Long.MAX_VALUE : next.bit() - marker.bit();
    if (!faultless && bits < 8L * (Marker.SIZE + format.length())) {
      return refuse(RejectReason.TRUNCATED);
    }
    if (next != null && bits < 8L * (spacing + 1)) {
      return next.at() - at;
    }
    int left = buffer.end - at;
    return left <= spacing + (marker.shift() > 0 ? 1 : 0) ? left : spacing;
  }

  private @Nullable Marker markerAt(int at, int errors) {
    return format.markers().at(buffer.data, at, buffer.end, errors);
  }

  @Override
  @Nullable FrameHeader headerAt(int at) {
    Marker marker = markerAt(at, MARKER_ERRORS);
    return marker == null || marker.end(FrameHeader.SIZE) > buffer.end
        ? null
        : code.header(buffer.data, marker);
  }

  @Override
  boolean startsFrame(int at) {
    return markerAt(at, MARKER_ERRORS) != null;
  }

  @Override
  TransferFrame frame(int at, int length) {
    return TransferFrame.of(block, 0, length, offset + Marker.SIZE, symbols);
  }
}
