package pdgs.store;

import java.util.stream.IntStream;
import pdgs.base.Tally;
import pdgs.link.ChannelCode;
import pdgs.link.TransferFrame;
import pdgs.mission.Mission;
import pdgs.packet.PacketSink;
import pdgs.packet.RejectReason;

/**
 * Reads CADUs: finds the marker on a byte boundary, derandomises and corrects, and goes on as for
 * bare frames.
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
    code = new ChannelCode(format.length(), format.interleave(), format.randomised());
    block = new byte[code.size()];
  }

  @Override
  int unitAt(int at, boolean expected) {
    if (!hasMarker(at, expected ? DUE_MARKER_ERRORS : MARKER_ERRORS)) {
      return refuse(RejectReason.NO_HEADER);
    }
    if (at + code.size() > window.end) {
      return refuse(RejectReason.TRUNCATED);
    }
    symbols = code.decode(window.data, at, block);
    if (symbols < 0
        || TransferFrame.masterChannel(block, 0) < 0
        || (format.crc() && !TransferFrame.crcHolds(block, 0, format.length()))) {
      return refuse(RejectReason.BAD_FRAME);
    }
    int end = at + code.size();
    if (end == window.end || startsFrame(end) || (symbols == 0 && format.interleave() > 0)) {
      return code.size();
    }
    // A cut that the code has made good must not cost the next unit its start.
    int next =
        IntStream.range(at + 1, end).filter(inner -> hasMarker(inner, 0)).findFirst().orElse(end);
    return next - at >= ChannelCode.MARKER_SIZE + format.length()
        ? next - at
        : refuse(RejectReason.TRUNCATED);
  }

  private boolean hasMarker(int at, int errors) {
    return at + ChannelCode.MARKER_SIZE <= window.end
        && ChannelCode.markerErrors(window.data, at) <= errors;
  }

  @Override
  boolean startsFrame(int at) {
    return hasMarker(at, MARKER_ERRORS);
  }

  @Override
  int spacing() {
    return code.size();
  }

  @Override
  void take(int at, int size, PacketSink sink) {
    sink.count(Tally.Measure.CORRECTED_FRAMES, symbols > 0 ? 1 : 0);
    takeFrame(block, 0, offset + ChannelCode.MARKER_SIZE, size, symbols, sink);
  }
}
