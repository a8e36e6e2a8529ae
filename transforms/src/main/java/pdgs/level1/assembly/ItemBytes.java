package pdgs.level1.assembly;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pdgs.table.TableWriter;

/** An item's bytes, as pieces at offsets. */
public final class ItemBytes {
  /** A larger item keeps its row and its ranges, but its bytes stay in its pieces' table. */
  static final int MAX_BYTES = 64 << 20;

  private final String field;
  private final NavigableMap<Long, Piece> pieces = new TreeMap<>();
  private final Ranges ranges = new Ranges();
  private long end;
  private long longest;

  /** {@code field} holds each piece's bytes. */
  public ItemBytes(String field) {
    this.field = field;
  }

  public long length(Piece piece) {
    return piece.bits(field) / 8;
  }

  public long end() {
    return end;
  }

  /** Whether a piece says the same as those it overlaps. */
  public boolean agrees(long offset, Piece piece) {
    // The nearest piece before it may lie inside a longer one that reaches further.
    return pieces.subMap(offset - longest, offset + length(piece)).entrySet().stream()
        .allMatch(
            other -> {
              long first = Math.max(offset, other.getKey());
              long last =
                  Math.min(offset + length(piece), other.getKey() + length(other.getValue()));
              return first >= last
                  || Arrays.equals(
                      piece.bytes(field),
                      (int) (first - offset),
                      (int) (last - offset),
                      other.getValue().bytes(field),
                      (int) (first - other.getKey()),
                      (int) (last - other.getKey()));
            });
  }

  public void add(long offset, Piece piece) {
    pieces.merge(offset, piece, (a, b) -> length(a) >= length(b) ? a : b);
    ranges.add(offset, length(piece));
    end = Math.max(end, offset + length(piece));
    longest = Math.max(longest, length(piece));
  }

  public boolean fills(long total) {
    return total <= MAX_BYTES && end == total && ranges.missing(total).isEmpty();
  }

  /**
   * Adds the row's {@code pieces}, {@code missing_ranges} and {@code data}, with zeros where bytes
   * are missing. Returns the bytes written.
   */
  public long write(long total, TableWriter table) {
    table.number("pieces").add(pieces.size());
    ranges.writeMissing(total, table);
    byte[] data = bytes(total);
    if (data == null) {
      table.bytes("data").addNull();
      return 0;
    }
    table.bytes("data").add(data, 0, data.length);
    return data.length;
  }

  /** The bytes, with zeros where they are missing; null if they are too many. */
  public byte @Nullable [] bytes(long total) {
    if (Math.max(total, end) > MAX_BYTES) {
      return null;
    }
    ByteBuffer data = ByteBuffer.allocate((int) Math.max(total, end));
    pieces.forEach((offset, piece) -> data.put(offset.intValue(), piece.bytes(field)));
    return data.array();
  }
}
