package pdgs.packet;

import java.util.List;
import pdgs.base.Bits;
import pdgs.base.Tally;
import pdgs.link.VirtualChannel;
import pdgs.link.VirtualChannel.Piece;
import pdgs.mission.Catalogue;
import pdgs.mission.Checksum;
import pdgs.mission.PacketKind;

/** Splits a virtual channel's stretch into packets, and traces each back to its frames. */
public final class PacketExtractor {
  private static final int HEADER = 6;
  private static final int IDLE_ID = 0x07FF;

  private final PacketRecognizer recognizer;
  private byte[] data = new byte[0];
  private List<Piece> pieces = List.of();

  public PacketExtractor(Catalogue catalogue) {
    recognizer = new PacketRecognizer(catalogue);
  }

  /** Hands a sink the packets of whatever a virtual channel gathers. */
  public VirtualChannel.Listener into(PacketSink sink) {
    return new VirtualChannel.Listener() {
      @Override
      public void stretch(List<Piece> stretch, int length, boolean atHeader) {
        split(stretch, length, atHeader, sink);
      }

      @Override
      public void fragment(Piece piece) {
        sink.reject(RejectReason.FRAGMENT, piece.bytes(), 0, piece.bytes().length, piece.offset());
      }

      @Override
      public void lostFrames(int count) {
        sink.count(Tally.Measure.LOST_FRAMES, count);
      }
    };
  }

  private void split(List<Piece> stretch, int length, boolean atHeader, PacketSink sink) {
    join(stretch, length);
    recognizer.view(data, length, true);
    // Lengths that add up to the next pointer are right. Otherwise each packet must vouch for
    // itself.
    boolean trusted = !atHeader || tiles(length);
    for (int at = 0; at < length; ) {
      PacketKind kind = trusted ? recognizer.verify(at) : recognizer.recognize(at, true);
      if (kind != null) {
        int size = kind.size(data, at);
        emit(kind, at, size, sink);
        at += size;
        continue;
      }
      boolean unfinished = !atHeader && (at + HEADER > length || at + sizeAt(at) > length);
      RejectReason reason = unfinished ? RejectReason.FRAGMENT : recognizer.reason();
      int next = trusted && atHeader ? at + sizeAt(at) : nextChecked(at + 1, length);
      if (unfinished && next == length && startsIdle(at, length)) {
        sink.count(Tally.Measure.IDLE_BYTES, length - at);
      } else {
        reject(reason, at, next, sink);
      }
      at = next;
    }
  }

  private void join(List<Piece> stretch, int length) {
    pieces = stretch;
    if (data.length < length) {
      data = new byte[2 * length];
    }
    int at = 0;
    for (Piece piece : stretch) {
      System.arraycopy(piece.bytes(), 0, data, at, piece.bytes().length);
      at += piece.bytes().length;
    }
  }

  private int sizeAt(int at) {
    return 7 + (int) Bits.read(data, 8L * at + 32, 16);
  }

  /** A recording often ends within an idle packet, which is no loss. */
  private boolean startsIdle(int at, int length) {
    return at + 2 <= length && Bits.read(data, 8L * at, 16) == IDLE_ID;
  }

  private boolean tiles(int length) {
    int at = 0;
    while (at + HEADER <= length) {
      at += sizeAt(at);
    }
    return at == length;
  }

  /** The next packet that has a checksum to vouch for it, or the end. */
  private int nextChecked(int from, int length) {
    for (int at = from; at < length; at++) {
      PacketKind kind = recognizer.recognize(at, false);
      if (kind != null && kind.format().checksum() != Checksum.NONE) {
        return at;
      }
    }
    return length;
  }

  private void emit(PacketKind kind, int at, int size, PacketSink sink) {
    long offset = 0;
    int frames = 0;
    int corrected = 0;
    int symbols = 0;
    int start = 0;
    for (Piece piece : pieces) {
      int end = start + piece.bytes().length;
      if (start < at + size && end > at) {
        offset = frames++ == 0 ? piece.offset() + at - start : offset;
        corrected += piece.symbols() > 0 ? 1 : 0;
        symbols += piece.symbols();
      }
      start = end;
    }
    sink.packet(
        kind,
        data,
        at,
        size,
        offset,
        new Reception(
            Reception.NO_TIME,
            Reception.NO_TIME,
            frames,
            corrected,
            0,
            0,
            symbols,
            Reception.NO_FLAG));
  }

  /** Rejects a frame's share at a time, so that each reject is one run of the store's bytes. */
  private void reject(RejectReason reason, int from, int to, PacketSink sink) {
    int start = 0;
    for (Piece piece : pieces) {
      int first = Math.max(from, start);
      int end = Math.min(to, start + piece.bytes().length);
      if (first < end) {
        sink.reject(reason, data, first, end - first, piece.offset() + first - start);
      }
      start += piece.bytes().length;
    }
  }
}
