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
    for (int from = 0, to = 1; from < ordered.size(); from = to++) {
      while (to < ordered.size() && ordered.get(to).follows(ordered.get(to - 1))) {
        to++;
      }
      ordered.get(from).readInto(rows, buffer, ordered.get(to - 1).end());
    }
    return rows.array();
  }

  private long end() {
    return offset + 8L * longs;
  }

  private boolean follows(Spill other) {
    return file.equals(other.file) && offset == other.end();
  }

  private void readInto(LongBuffer rows, byte[] buffer, long end) {
    try (FileInput in = file.open(offset, end - offset)) {
      for (long left = (end - offset) / 8; left > 0; left -= BUFFER_LONGS) {
        int count = (int) Math.min(left, BUFFER_LONGS);
        in.readFully(buffer, 0, 8 * count);
        rows.put(asLongs(buffer).limit(count));
      }
    }
  }

  public long[] rows() {
    return read(Stream.of(this));
  }

  public byte[] bytes() {
    return file.read(offset, 8 * longs);
  }

  /** A spill's bytes as its longs. */
  public static LongBuffer asLongs(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }
}
