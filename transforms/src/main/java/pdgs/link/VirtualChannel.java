package pdgs.link;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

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
  public record Piece(long offset, byte[] bytes, int symbols) implements Serializable {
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

  /** Takes what a channel gathers. */
  public interface Listener {
    /** Bytes that start at a packet's header. {@code atHeader} says that another follows them. */
    void stretch(List<Piece> pieces, int length, boolean atHeader);

    /** Part of a packet whose start is missing. */
    void fragment(Piece piece);

    void lostFrames(int count);
  }

  /**
   * What the channel carries from one frame to the next.
   *
   * @param count the last frame's, or -1
   * @param crc of the last frame's packet zone
   * @param stretch starts at a packet's header
   */
  public record Memory(int count, int crc, List<Piece> stretch) implements Serializable {
    public static final Memory NEW = new Memory(-1, 0, List.of());
  }

  private final List<Piece> stretch;
  private int count;
  private int crc;
  private int length;

  public VirtualChannel(Memory memory) {
    stretch = new ArrayList<>(memory.stretch);
    count = memory.count;
    crc = memory.crc;
    length = stretch.stream().mapToInt(piece -> piece.bytes.length).sum();
  }

  public Memory memory() {
    return new Memory(count, crc, List.copyOf(stretch));
  }

  /**
   * Takes a frame's packet zone. Returns false if it is idle or repeats the last, and so holds
   * nothing to account for.
   */
  public boolean add(int frameCount, int modulus, Piece zone, int pointer, Listener listener) {
    CRC32C content = new CRC32C();
    content.update(zone.bytes);
    if (frameCount == count && (int) content.getValue() == crc) {
      return false;
    }
    int lost = count < 0 ? 0 : Math.floorMod(frameCount - count - 1, modulus);
    if (lost > 0) {
      // Idle frames need not count, and a wide counter that runs back is a new recording.
      listener.lostFrames(
          (pointer == TransferFrame.IDLE && stretch.isEmpty()) || lost >= 1 << 23 ? 0 : lost);
      interrupt(listener);
    }
    count = frameCount;
    crc = (int) content.getValue();
    if (pointer == TransferFrame.IDLE) {
      return false;
    }
    int size = zone.bytes.length;
    if (pointer >= size) {
      append(zone, listener);
    } else {
      append(zone.slice(0, pointer), listener);
      close(true, listener);
      stretch.add(zone.slice(pointer, size));
      length = size - pointer;
    }
    return true;
  }

  private void append(Piece piece, Listener listener) {
    if (length > MAX_STRETCH) {
      interrupt(listener);
    }
    if (piece.bytes.length == 0) {
      return;
    }
    if (stretch.isEmpty()) {
      listener.fragment(piece);
    } else {
      stretch.add(piece);
      length += piece.bytes.length;
    }
  }

  /** Ends the stretch where no header is known to follow. */
  public void interrupt(Listener listener) {
    close(false, listener);
  }

  private void close(boolean atHeader, Listener listener) {
    if (!stretch.isEmpty()) {
      listener.stretch(stretch, length, atHeader);
    }
    stretch.clear();
    length = 0;
  }
}
