package pdgs.storage;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Rows of longs in a scratch file. This is how small facts of each packet cross a shuffle without
 * becoming elements.
 *
 * @param order its place among the spills that are read together
 */
public record Spill(long order, Location file, long offset, int longs) implements Serializable {
  private static final int BUFFER_LONGS = 1 << 14;

  /** The rows of some spills, in order, end to end. */
  public static long[] read(Stream<Spill> spills) {
    List<Spill> ordered =
        spills
            .sorted(Comparator.comparingLong(Spill::order).thenComparingLong(Spill::offset))
            .toList();
    LongBuffer rows =
        LongBuffer.allocate(Math.toIntExact(ordered.stream().mapToLong(Spill::longs).sum()));
    byte[] buffer = new byte[8 * Math.min(BUFFER_LONGS, rows.capacity())];
    ordered.forEach(spill -> spill.readInto(rows, buffer));
    return rows.array();
  }

  private void readInto(LongBuffer rows, byte[] buffer) {
    try (FileInput in = file.open(offset)) {
      for (int left = longs; left > 0; left -= BUFFER_LONGS) {
        int count = Math.min(left, BUFFER_LONGS);
        in.readFully(buffer, 0, 8 * count);
        rows.put(asLongs(buffer).limit(count));
      }
    }
  }

  public long[] rows() {
    return read(Stream.of(this));
  }

  public byte[] bytes() {
    byte[] bytes = new byte[8 * longs];
    try (FileInput in = file.open(offset)) {
      in.readFully(bytes, 0, bytes.length);
    }
    return bytes;
  }

  /** A spill's bytes as its longs. */
  public static LongBuffer asLongs(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }
}
