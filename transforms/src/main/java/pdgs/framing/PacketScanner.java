package pdgs.framing;

import pdgs.mission.Catalogue;
import pdgs.mission.PacketKind;

/**
 * Reads a store of bare packets, end to end. After damage it tries every byte until a packet
 * starts.
 */
public final class PacketScanner {
  /** A run of damage is cut at multiples of this, to bound a reject's size. */
  static final int REJECT_BYTES = 1 << 20;

  private final ByteWindow window;
  private final PacketRecognizer recognizer;
  private long offset;
  private boolean inSync;

  public PacketScanner(Catalogue catalogue, ByteWindow window, ScanPoint from) {
    this.window = window;
    recognizer = new PacketRecognizer(catalogue);
    offset = from.offset();
    inSync = from.inSync();
  }

  /** Reports everything that starts before {@code until}, and returns where that ends. */
  public ScanPoint scanTo(long until, PacketSink sink) {
    while (offset < until) {
      int at = hold(recognizer.lookahead());
      if (at == window.end) {
        break;
      }
      PacketKind kind = recognizer.recognize(at, inSync);
      inSync = kind != null;
      offset += kind != null ? take(kind, at, sink) : reject(until, sink);
    }
    return new ScanPoint(offset, inSync);
  }

  private int hold(int length) {
    if (window.hold(offset, length)) {
      recognizer.view(window.data, window.end, window.atEnd);
    }
    return window.index(offset);
  }

  private int take(PacketKind kind, int at, PacketSink sink) {
    int size = kind.size(window.data, at);
    recognizer.remember(kind, at, size);
    sink.packet(kind, window.data, at, size, offset);
    return size;
  }

  private int reject(long until, PacketSink sink) {
    RejectReason reason = recognizer.reason();
    int at = hold(REJECT_BYTES + recognizer.lookahead());
    int stop =
        Math.min(
            window.end, window.index(Math.min(until, (offset / REJECT_BYTES + 1) * REJECT_BYTES)));
    int next = at + 1;
    while (next < stop && recognizer.recognize(next, false) == null) {
      next++;
    }
    sink.reject(reason, window.data, at, next - at, offset);
    return next - at;
  }
}
