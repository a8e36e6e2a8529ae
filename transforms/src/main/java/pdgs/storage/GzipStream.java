package pdgs.storage;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** A gzipped file's bytes. */
public final class GzipStream extends InputStream {
  private final FileInput file;
  private @Nullable InputStream unpacked;

  private GzipStream(FileInput file) {
    this.file = file;
  }

  public static FileInput open(InputFile file) {
    return new FileInput(file.location(), new GzipStream(file.open(0)));
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    try {
      if (unpacked == null) {
        unpacked = new GzipCompressorInputStream(new BufferedInputStream(file, 1 << 16), true);
      }
      return unpacked.read(into, at, length);
    } catch (IOException e) {
      throw DecompressionError.of("the gzip stream", e);
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (unpacked != null) {
        unpacked.close();
      }
    }
  }
}
