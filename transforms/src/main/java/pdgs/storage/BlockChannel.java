package pdgs.storage;

import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** Reads a file at any position, a block at a time, since each request may cross a network. */
final class BlockChannel implements SeekableByteChannel {
  private static final int BLOCK = 1 << 16;

  private final InputFile file;
  private final long budget;
  private final Runnable overBudget;
  private byte[] block = new byte[0];
  private long blockStart;
  private long position;
  private long given;

  /** Runs {@code overBudget}, which should throw, once more than {@code budget} bytes are read. */
  BlockChannel(InputFile file, long budget, Runnable overBudget) {
    this.file = file;
    this.budget = budget;
    this.overBudget = overBudget;
  }

  @Override
  public int read(ByteBuffer into) {
    if (position < 0 || position >= size()) {
      return -1;
    }
    if (position < blockStart || position >= blockStart + block.length) {
      blockStart = position - position % BLOCK;
      block = new byte[(int) Math.min(BLOCK, size() - blockStart)];
      try (FileInput in = file.upTo(blockStart + block.length).open(blockStart)) {
        in.readFully(block, 0, block.length);
      }
    }
    int at = (int) (position - blockStart);
    int length = Math.min(into.remaining(), block.length - at);
    into.put(block, at, length);
    position += length;
    given += length;
    if (given > budget) {
      overBudget.run();
    }
    return length;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public BlockChannel position(long next) {
    position = next;
    return this;
  }

  @Override
  public long size() {
    return file.size();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public BlockChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {}
}
