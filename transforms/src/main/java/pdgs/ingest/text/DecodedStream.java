package pdgs.ingest.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** The bytes that a text spells, end to end. */
public final class DecodedStream extends InputStream {
  private final InputStream file;
  private final TextDecoder decoder;
  private ByteBuffer held = ByteBuffer.allocate(0);

  public DecodedStream(Notation notation, InputStream file) {
    this.file = file;
    decoder = notation.spellsBytes() ? notation.read(file) : () -> null;
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? held.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, held.remaining());
    held.get(into, at, count);
    return count;
  }

  private boolean hasMore() throws IOException {
    while (!held.hasRemaining()) {
      DecodedText decoded = decoder.next();
      if (decoded == null) {
        return false;
      }
      if (decoded.kind != DecodedText.Kind.FAULT) {
        held = ByteBuffer.wrap(decoded.bytes);
      }
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
