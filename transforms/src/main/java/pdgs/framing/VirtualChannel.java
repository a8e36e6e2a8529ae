package pdgs.framing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;

/**
 * One virtual channel's stream of packets. It gathers the bytes from one first-header pointer to
 * the next, which must be whole packets. A lost frame ends the stretch, so no packet is spliced
 * across one.
 */
public final class VirtualChannel {
  /** A stretch longer than the largest packet and two frames cannot be one. */
  private static final int MAX_STRETCH = 65_542 + 2 * TransferFrame.MAX_LENGTH;

  /**
   * Bytes of one frame's packet zone: where they were in the store, and the symbols corrected in
   * that frame.
   */
  @SuppressWarnings("ArrayRecordComponent") // Compared by content, and never changed.
  record Piece(long offset, byte[] bytes, int symbols) implements Serializable {
    Piece slice(int from, int to) {
      return new Piece(offset + from, Arrays.copyOfRange(bytes, from, to), symbols);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Piece piece
          && offset == piece.offset
          && Arrays.equals(bytes, piece.bytes);
    }

    @Override
    public int hashCode() {
      return Long.hashCode(offset);
    }
  }

  /**
   * What the channel carries from one frame to the next.
   *
   * @param count the last frame's, or -1
   * @param crc of the last frame's packet zone
   * @param stretch starts at a packet's header
   */
  public record Memory(int count, int crc, List<Piece> stretch) implements Serializable {
    static final Memory NEW = new Memory(-1, 0, List.of());
  }

  private final Reassembler reassembler;
  private final List<Piece> stretch;
  private int count;
  private int crc;
  private int length;

  VirtualChannel(Reassembler reassembler, Memory memory) {
    this.reassembler = reassembler;
    stretch = new ArrayList<>(memory.stretch);
    count = memory.count;
    crc = memory.crc;
    length = stretch.stream().mapToInt(piece -> piece.bytes.length).sum();
  }

  Memory memory() {
    return new Memory(count, crc, List.copyOf(stretch));
  }

  /**
   * Takes a frame's packet zone. Returns false if it is idle or repeats the last, and so holds
   * nothing to account for.
   */
  boolean add(int frameCount, int modulus, Piece zone, int pointer, PacketSink sink) {
    CRC32C content = new CRC32C();
    content.update(zone.bytes);
    if (frameCount == count && (int) content.getValue() == crc) {
      return false;
    }
    int lost = count < 0 ? 0 : Math.floorMod(frameCount - count - 1, modulus);
    if (lost > 0) {
      // Idle frames need not count, and a wide counter that runs back is a new recording.
      sink.count(
          Tally.Measure.LOST_FRAMES,
          (pointer == TransferFrame.IDLE && stretch.isEmpty()) || lost >= 1 << 23 ? 0 : lost);
      interrupt(sink);
    }
    count = frameCount;
    crc = (int) content.getValue();
    if (pointer == TransferFrame.IDLE) {
      return false;
    }
    int size = zone.bytes.length;
    if (pointer >= size) {
      append(zone, sink);
    } else {
      append(zone.slice(0, pointer), sink);
      close(true, sink);
      stretch.add(zone.slice(pointer, size));
      length = size - pointer;
    }
    return true;
  }

  private void append(Piece piece, PacketSink sink) {
    if (length > MAX_STRETCH) {
      interrupt(sink);
    }
    if (piece.bytes.length == 0) {
      return;
    }
    if (stretch.isEmpty()) {
      sink.reject(RejectReason.FRAGMENT, piece.bytes, 0, piece.bytes.length, piece.offset);
    } else {
      stretch.add(piece);
      length += piece.bytes.length;
    }
  }

  /** Ends the stretch where no header is known to follow. */
  void interrupt(PacketSink sink) {
    close(false, sink);
  }

  private void close(boolean atHeader, PacketSink sink) {
    if (!stretch.isEmpty()) {
      reassembler.split(stretch, length, atHeader, sink);
    }
    stretch.clear();
    length = 0;
  }
}
