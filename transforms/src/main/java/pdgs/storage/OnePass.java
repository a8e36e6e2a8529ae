package pdgs.storage;

import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;

/**
 * Reads a file once, in order, for its checksum, and serves its latest blocks to any number of
 * readers who go through it at about the same pace. A reader who is far behind or ahead gets the
 * same bytes from the file itself.
 */
public final class OnePass implements AutoCloseable {
  private static final int BLOCK = 1 << 20;

  /** Blocks that are kept for what a scanner reads beyond its own bytes, on either side. */
  private static final int MARGIN = 4;

  private final InputFile file;
  private final int blocksPerReader;
  private final Content.Sum sum = new Content.Sum();
  private final Map<Long, byte[]> blocks = new HashMap<>();
  private final Lock lock = new ReentrantLock(true);
  private final FileInput in;
  private @Nullable Failure failure;
  private long nextBlock;
  private int readers;
  private int capacity = MARGIN;

  /** Readers are expected to be {@code apart} bytes from each other. */
  public OnePass(InputFile file, int apart) {
    this.file = file;
    blocksPerReader = (apart + BLOCK - 1) / BLOCK;
    in = file.whole();
  }

  /** The file, as read through this. */
  public InputFile file() {
    return file.through(Reader::new);
  }

  /** Reads whatever no reader has come to. */
  public Content content() {
    lock.lock();
    try {
      while (nextBlock * BLOCK < file.size()) {
        advance();
      }
      return sum.content();
    } finally {
      lock.unlock();
    }
  }

  private void advance() {
    // After a failed read, the stream's place is unknown.
    if (failure != null) {
      throw failure;
    }
    int length = (int) Math.min(BLOCK, file.size() - nextBlock * BLOCK);
    byte[] oldest = blocks.remove(nextBlock - capacity);
    byte[] block = oldest == null ? new byte[length] : oldest;
    try {
      in.readFully(block, 0, length);
    } catch (Failure e) {
      failure = e;
      throw e;
    }
    sum.add(block, length);
    blocks.put(nextBlock++, block);
  }

  /**
   * Copies bytes of one block, unless it is out of reach. Others get their turn after each block
   * that is read.
   */
  private boolean copy(long position, byte[] into, int at, int length) {
    long number = position / BLOCK;
    while (true) {
      lock.lock();
      try {
        byte[] block = blocks.get(number);
        if (block != null) {
          System.arraycopy(block, (int) (position % BLOCK), into, at, length);
          return true;
        }
        if (number < nextBlock || number >= nextBlock + capacity - MARGIN) {
          return false;
        }
        advance();
      } finally {
        lock.unlock();
      }
    }
  }

  private void count(int more) {
    lock.lock();
    try {
      readers += more;
      capacity = Math.max(capacity, MARGIN + readers * blocksPerReader);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void close() {
    in.close();
  }

  private final class Reader extends InputStream {
    private @Nullable FileInput own;
    private long position;
    private boolean closed;

    Reader(long offset) {
      position = offset;
      count(1);
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int at, int length) {
      int count =
          (int) Math.min(Math.min(length, file.size() - position), BLOCK - position % BLOCK);
      if (count <= 0) {
        return -1;
      }
      if (copy(position, into, at, count)) {
        leaveFile();
      } else {
        own = own == null ? file.open(position) : own;
        own.readFully(into, at, count);
      }
      position += count;
      return count;
    }

    private void leaveFile() {
      if (own != null) {
        own.close();
        own = null;
      }
    }

    @Override
    public void close() {
      leaveFile();
      count(closed ? 0 : -1);
      closed = true;
    }
  }
}
