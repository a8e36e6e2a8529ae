package pdgs.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;
import pdgs.storage.InputFile;
import pdgs.storage.Location;

/** A file as parquet-java reads it. A seek reopens the file, which suits a few long reads. */
record ParquetInput(Location file, long size) implements org.apache.parquet.io.InputFile {
  @Override
  public long getLength() {
    return size;
  }

  @Override
  public SeekableInputStream newStream() {
    Cursor cursor = new Cursor(new InputFile("", file, size, 0));
    return new DelegatingSeekableInputStream(cursor) {
      @Override
      public long getPos() {
        return cursor.position;
      }

      @Override
      public void seek(long position) throws IOException {
        if (position != cursor.position) {
          cursor.close();
          cursor.position = position;
        }
      }
    };
  }

  private static final class Cursor extends InputStream {
    private final InputFile file;
    private @Nullable InputStream in;
    private long position;

    Cursor(InputFile file) {
      this.file = file;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      if (in == null) {
        in = new BufferedInputStream(file.open(position), 1 << 16);
      }
      int count = in.read(into, at, length);
      position += Math.max(count, 0);
      return count;
    }

    @Override
    public void close() throws IOException {
      if (in != null) {
        in.close();
        in = null;
      }
    }
  }
}
