package pdgs.store;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.storage.FileInput;

/** A sliding view of a store's bytes, decompressed. */
final class ByteWindow implements AutoCloseable {
  private final PacketStore store;
  private final FileInput file;
  private final long size;
  private @Nullable InputStream gzip;

  byte[] data = new byte[0];

  /** The index after the last byte held. */
  int end;

  /** Whether {@link #end} is the store's end. */
  boolean atEnd;

  private long base;

  /** Opens a store at an offset, which is zero for a gzipped one. */
  ByteWindow(PacketStore store, long offset) {
    this.store = store;
    file = store.file().location().open(offset);
    base = offset;
    // A file that is still growing is read as far as it went when it was listed.
    size = store.gzipped() ? Long.MAX_VALUE : store.file().size();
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
    if (!store.gzipped()) {
      int length = (int) Math.min(data.length - end, size - bytesRead());
      file.readFully(data, end, length);
      end += length;
      atEnd = bytesRead() == size;
      return;
    }
    try {
      if (gzip == null) {
        gzip = new GzipCompressorInputStream(new BufferedInputStream(file, 1 << 16), true);
      }
      end += gzip.readNBytes(data, end, data.length - end);
      atEnd = end < data.length;
    } catch (IOException e) {
      String cause =
          e.getMessage() == null || e instanceof EOFException ? "it is cut short" : e.getMessage();
      throw new Failure(
          "cannot read "
              + store.file().location()
              + ": the gzip stream is damaged ("
              + cause
              + "); fetch the file again, or unpack what is left of it",
          e);
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
