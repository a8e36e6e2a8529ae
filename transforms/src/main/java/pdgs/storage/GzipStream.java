package pdgs.storage;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** A gzipped file's bytes. */
public final class GzipStream extends InputStream {
  private final FileInput file;
  private final InputFile source;
  private @Nullable InputStream unpacked;
  private long given;

  private GzipStream(InputFile source) {
    this.source = source;
    file = source.open(0);
  }

  public static FileInput open(InputFile file) {
    return new FileInput(file.location(), new GzipStream(file));
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    ZipMember member = source.member();
    if (Expansion.isTooLarge(
        member == null ? file.bytesRead() : member.packedSize(),
        given,
        member == null ? 1 : member.count())) {
      throw new IOException(Expansion.EXCEEDED);
    }
    try {
      if (unpacked == null) {
        unpacked = new GzipCompressorInputStream(new BufferedInputStream(file, 1 << 16), true);
      }
      int count = unpacked.read(into, at, length);
      given += Math.max(count, 0);
      return count;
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
