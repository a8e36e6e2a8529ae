package pdgs.ingest.store;

import java.util.Map;
import pdgs.base.Fill;
import pdgs.ingest.packet.PacketRecognizer;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.RejectReason;
import pdgs.ingest.packet.Spacing;
import pdgs.mission.Mission;

/**
 * Reads a store as a series of units: packets, annotated packets or frames. After damage it tries
 * every byte until a unit starts.
 */
abstract class Scanner implements PacketSource {
  /** A run of damage is cut at multiples of this, to bound a reject's size. */
  private static final int REJECT_BYTES = 1 << 20;

  /** Damage is checked for a run of one byte this often. */
  private static final int FILL_STEP = 256;

  final StoreBuffer buffer;
  final PacketRecognizer recognizer;

  /** The store's offset of the unit being taken. */
  long offset;

  private boolean inSync;

  /** Where the last run that was measured ends. */
  private int fillEnd;

  Scanner(PacketStore store, Mission mission, ScanPoint from) {
    buffer = new StoreBuffer(store, from.offset());
    recognizer = new PacketRecognizer(mission.catalogue());
    offset = from.offset();
    inSync = from.inSync();
  }

  /** The size of the unit at an index of the buffer, or zero if none is there. */
  abstract int unitAt(int at, boolean expected);

  /** Why the last index tried holds no unit. */
  abstract RejectReason reason();

  /** Reports the unit just found. */
  abstract void take(int at, int size, PacketSink sink);

  /** The most bytes that {@link #unitAt} looks at, if they are all zeros. */
  int reachInZeros() {
    return 2 * Spacing.MAX_PREFIX;
  }

  /**
   * The next index worth trying, after one where nothing starts. Inside a run of one byte they all
   * look alike, until the run's end comes into view.
   */
  final int after(int at) {
    if (at % FILL_STEP != 0 || at < fillEnd) {
      return at + 1;
    }
    fillEnd = Fill.end(buffer.data, at, buffer.end);
    return Math.max(
        at + 1, fillEnd - (buffer.data[at] == 0 ? reachInZeros() : recognizer.lookahead()));
  }

  /** Hears of a run of damage. */
  void damaged(int at, int length, PacketSink sink) {}

  /** Reports what is still held at the store's end. */
  void finish(PacketSink sink) {}

  Map<Integer, Channel.Memory> channels() {
    return Map.of();
  }

  @Override
  public final ScanPoint scanTo(long until, PacketSink sink) {
    for (int at = hold(recognizer.lookahead());
        at < buffer.end && offset < until;
        at = hold(recognizer.lookahead())) {
      int size = unitAt(at, inSync);
      inSync = size > 0;
      if (inSync) {
        take(at, size, sink);
      }
      offset += inSync ? size : reject(until, sink);
    }
    if (buffer.index(offset) == buffer.end) {
      finish(sink);
    }
    return new ScanPoint(offset, inSync, channels());
  }

  private int hold(int length) {
    if (buffer.hold(offset, length)) {
      recognizer.view(buffer.data, buffer.end, buffer.atEnd);
    }
    return buffer.index(offset);
  }

  private int reject(long until, PacketSink sink) {
    RejectReason reason = reason();
    int at = hold(REJECT_BYTES + recognizer.lookahead());
    int stop =
        Math.min(
            buffer.end, buffer.index(Math.min(until, (offset / REJECT_BYTES + 1) * REJECT_BYTES)));
    int next = at + 1;
    fillEnd = 0;
    while (next < stop && unitAt(next, false) == 0) {
      next = Math.min(stop, after(next));
    }
    fillEnd = 0;
    sink.reject(reason, buffer.data, at, next - at, offset);
    damaged(at, next - at, sink);
    return next - at;
  }

  @Override
  public final long bytesRead() {
    return buffer.bytesRead();
  }

  @Override
  public final void close() {
    buffer.close();
  }
}
