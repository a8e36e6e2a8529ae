package pdgs.storage;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * Rows of longs in a scratch file. Slices are how small per-packet facts cross a shuffle without
 * becoming elements.
 *
 * @param channel what the rows are
 * @param key what they are grouped by
 * @param order their place among the slices of that key
 */
public record Slice(String channel, long key, long order, Location file, long offset, int longs)
    implements Serializable {
  /** The rows of one channel's slices, in order, end to end. */
  public static long[] read(Collection<Slice> slices, String channel) {
    List<Slice> chosen =
        slices.stream()
            .filter(slice -> slice.channel.equals(channel))
            .sorted(Comparator.comparingLong(Slice::order))
            .toList();
    LongBuffer rows =
        LongBuffer.allocate(Math.toIntExact(chosen.stream().mapToLong(Slice::longs).sum()));
    chosen.forEach(slice -> rows.put(asLongs(slice.bytes())));
    return rows.array();
  }

  public byte[] bytes() {
    byte[] bytes = new byte[8 * longs];
    try (FileInput in = file.open(offset)) {
      in.readFully(bytes, 0, bytes.length);
    }
    return bytes;
  }

  /** A slice's bytes as its longs. */
  public static LongBuffer asLongs(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }
}
