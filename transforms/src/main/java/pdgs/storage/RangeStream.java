package pdgs.storage;

import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A file of known size, asked for in ranges, so that a reader who stops early wastes little. */
final class RangeStream extends InputStream {
  private static final int FIRST = 1 << 16;
  private static final int STEP = 4 << 20;

  private final Location file;
  private final long size;
  private @Nullable FileInput range;
  private long position;
  private long rangeEnd;
  private long next;

  /**
   * Its first range is {@code expected} bytes at least. The others double, up to a few megabytes.
   */
  RangeStream(Location file, long size, long offset, long expected) {
    this.file = file;
    this.size = size;
    position = offset;
    rangeEnd = offset;
    next = expected;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int at, int length) {
    if (position >= size) {
      return -1;
    }
    if (range == null || position == rangeEnd) {
      close();
      long bytes = Math.min(size - position, Math.max(next, Math.max(FIRST, length)));
      range = file.open(position, bytes);
      rangeEnd = position + bytes;
      next = Math.min(STEP, 2 * bytes);
    }
    int count = range.read(into, at, length);
    position += Math.max(count, 0);
    return count;
  }

  @Override
  public void close() {
    if (range != null) {
      range.close();
      range = null;
    }
  }
}
