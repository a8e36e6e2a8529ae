package pdgs.ingest.store;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import pdgs.base.Fill;
import pdgs.base.Tally;
import pdgs.ingest.packet.PacketRecognizer;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.RejectReason;
import pdgs.ingest.packet.Spacing;
import pdgs.ingest.search.PacketSearch;
import pdgs.ingest.search.PlainWalk;
import pdgs.ingest.search.SearchRange;
import pdgs.mission.Catalogue;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;

/**
 * Reads bare packets that have no checksum, a block at a time. What a block holds depends only on
 * the bytes in and around it, and on where the last one ended, so no split of the store changes it.
 */
final class SearchScanner implements PacketSource {
  static final int BLOCK = 1 << 20;

  /** The plain walk must hold this far past a block, since a cut shows only in what follows it. */
  private static final int WALK_MARGIN = 16 << 10;

  private final int block;

  /** The search also learns from this much to either side of a block. */
  private final int margin;

  private final Catalogue catalogue;
  private final Spacing spacing;
  private final StoreBuffer buffer;
  private final PacketRecognizer recognizer;
  private final PlainWalk walk;

  /** All before this has been reported. */
  private long offset;

  /** False only while the starting point is a guess. */
  private boolean inSync;

  SearchScanner(PacketStore store, Mission mission, ScanPoint from, int block) {
    this.block = block;
    margin = block / 4;
    catalogue = mission.catalogue();
    spacing = store.format().spacing();
    offset = from.offset();
    inSync = from.inSync();
    buffer = new StoreBuffer(store, searchStart());
    recognizer = new PacketRecognizer(catalogue);
    walk = new PlainWalk(catalogue);
  }

  private long blockEnd() {
    return (offset / block + 1) * block;
  }

  private long searchStart() {
    return Math.max(0, blockEnd() - block - margin);
  }

  /** Goes on to the end of the block in which {@code until} lies. */
  @Override
  public ScanPoint scanTo(long until, PacketSink sink) {
    while (offset < until) {
      int reach =
          block + 2 * margin + Spacing.MAX_PREFIX + catalogue.maxPacketSize() + Spacing.MAX_WORD;
      buffer.hold(searchStart(), reach);
      int end = Math.min(buffer.end, buffer.index(searchStart()) + reach);
      if (buffer.index(offset) >= end) {
        break;
      }
      int[] packets =
          isZeros(end) ? new int[0] : walk.follow(range(offset, WALK_MARGIN, end), spacing, inSync);
      report(
          packets == null
              ? PacketSearch.find(range(searchStart(), margin, end), catalogue, spacing)
              : packets,
          end,
          sink);
      inSync = true;
    }
    return new ScanPoint(offset, inSync, Map.of());
  }

  /** Whether the rest of the block is zeros, as far as a header that belongs to it could lie. */
  private boolean isZeros(int end) {
    int at = buffer.index(offset);
    int to = Math.min(end, buffer.index(blockEnd()) + 2 * Spacing.MAX_PREFIX);
    return buffer.data[at] == 0 && Fill.end(buffer.data, at, to) == to;
  }

  private SearchRange range(long from, int beyond, int end) {
    int to = Math.min(end, buffer.index(blockEnd()) + beyond);
    return new SearchRange(
        buffer.data, buffer.index(from), to, end, from == 0, buffer.atEnd && end == buffer.end);
  }

  /**
   * Reports the packets whose prefixes start in the rest of the block, and the bytes between them.
   */
  private void report(int[] packets, int end, PacketSink sink) {
    byte[] data = buffer.data;
    int blockEnd = Math.min(end, buffer.index(blockEnd()));
    int at = buffer.index(offset);
    long base = offset - at;
    long framing = 0;
    recognizer.view(data, end, true);
    for (int i = 0;
        i < packets.length && at < blockEnd && packets[i] - spacing.prefix() < blockEnd;
        i++) {
      int packet = packets[i];
      if (packet < at) {
        continue;
      }
      int start = Math.max(at, packet - spacing.prefix());
      reject(at, start, base, sink);
      PacketKind kind = requireNonNull(catalogue.kindAt(data, packet, end - packet));
      int size = kind.size(data, packet);
      sink.packet(kind, data, packet, size, base + packet, null);
      at =
          packet
              + spacing.padded(
                  kind, data, packet, size, i + 1 < packets.length ? packets[i + 1] : end);
      framing += at - start - size;
    }
    reject(at, blockEnd, base, sink);
    sink.count(Tally.Measure.FRAMING_BYTES, framing);
    offset = base + Math.max(at, blockEnd);
  }

  private void reject(int from, int to, long base, PacketSink sink) {
    if (from < to) {
      int packet = from + spacing.prefix() < to ? from + spacing.prefix() : from;
      PacketKind kind = recognizer.verify(packet);
      RejectReason reason =
          kind == null
              ? recognizer.reason()
              : packet + kind.size(buffer.data, packet) > to
                  ? RejectReason.TRUNCATED
                  : RejectReason.UNCONFIRMED;
      sink.reject(reason, buffer.data, from, to - from, base + from);
    }
  }

  @Override
  public long bytesRead() {
    return buffer.bytesRead();
  }

  @Override
  public void close() {
    buffer.close();
  }
}
