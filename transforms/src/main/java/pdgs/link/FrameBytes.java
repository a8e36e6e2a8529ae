package pdgs.link;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes of one frame: where they were in the store, and the symbols corrected in that frame. */
@SuppressWarnings("ArrayRecordComponent") // Compared by content, and never changed.
public record FrameBytes(long offset, byte[] bytes, int symbols) implements Serializable {
  public int length() {
    return bytes.length;
  }

  public FrameBytes slice(int from, int to) {
    return new FrameBytes(offset + from, Arrays.copyOfRange(bytes, from, to), symbols);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FrameBytes piece
        && offset == piece.offset
        && Arrays.equals(bytes, piece.bytes);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(offset);
  }
}
