package pdgs.ingest.store;

import pdgs.storage.FileInput;

/** A sliding view of a store's bytes, decompressed and decoded. */
final class StoreBuffer implements AutoCloseable {
  private static final long UNKNOWN = Long.MAX_VALUE;

  private final FileInput in;
  private final long size;

  byte[] data = new byte[0];

  /** The index after the last byte held. */
  int end;

  /** Whether {@link #end} is the store's end. */
  boolean atEnd;

  private long base;

  /** Opens a store at an offset, which is zero for a compressed one. */
  StoreBuffer(PacketStore store, long offset) {
    in = store.open(offset);
    base = offset;
    // A file that is still growing is read as far as it went when it was listed.
    size = store.gzipped() || store.notation() != null ? UNKNOWN : store.file().size();
  }

  int index(long offset) {
    return (int) (offset - base);
  }

  /** How many of the store's bytes lie before {@link #end}. */
  long bytesRead() {
    return base + end;
  }

  /**
   * Holds {@code length} bytes from {@code offset}, or all that are left. Returns whether bytes
   * moved, which ends the life of every index.
   */
  boolean hold(long offset, int length) {
    if (atEnd || offset + length <= base + end) {
      return false;
    }
    int kept = end - index(offset);
    int capacity = (int) Math.min(length + Math.max(length / 2L, 2L << 20), size - offset);
    byte[] next = capacity > data.length ? new byte[capacity] : data;
    System.arraycopy(data, index(offset), next, 0, kept);
    data = next;
    base = offset;
    end = kept;
    fill();
    return true;
  }

  private void fill() {
    if (size == UNKNOWN) {
      end += in.readUpTo(data, end, data.length - end);
      atEnd = end < data.length;
      return;
    }
    int length = (int) Math.min(data.length - end, size - bytesRead());
    in.readFully(data, end, length);
    end += length;
    atEnd = bytesRead() == size;
  }

  @Override
  public void close() {
    in.close();
  }
}
