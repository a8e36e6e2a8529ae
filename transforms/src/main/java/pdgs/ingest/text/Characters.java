package pdgs.ingest.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A file's characters, without its byte-order mark. What is not UTF-16 is taken a byte at a time:
 * all that matters is ASCII, and a rejected line keeps its bytes.
 */
final class Characters extends Reader {
  private static final byte[] UTF_8_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  private final PushbackInputStream file;
  private @Nullable Reader decoded;
  private long count;

  Characters(InputStream file) {
    this.file = new PushbackInputStream(file, UTF_8_MARK.length);
  }

  /** How many have been read. */
  long count() {
    return count;
  }

  @Override
  public int read(char[] into, int at, int length) throws IOException {
    if (decoded == null) {
      decoded = open();
    }
    int read = decoded.read(into, at, length);
    count += Math.max(read, 0);
    return read;
  }

  private Reader open() throws IOException {
    byte[] head = file.readNBytes(UTF_8_MARK.length);
    Charset charset = ISO_8859_1;
    int mark = Arrays.equals(head, UTF_8_MARK) ? head.length : 0;
    if (head.length == UTF_8_MARK.length) {
      if ((head[0] == -1 && head[1] == -2) || (head[0] != 0 && head[1] == 0)) {
        charset = UTF_16LE;
        mark = head[1] == 0 ? 0 : 2;
      } else if ((head[0] == -2 && head[1] == -1) || (head[0] == 0 && head[1] != 0)) {
        charset = UTF_16BE;
        mark = head[0] == 0 ? 0 : 2;
      }
    }
    file.unread(head, mark, head.length - mark);
    return new InputStreamReader(file, charset);
  }

  /** The file is its opener's to close. */
  @Override
  public void close() {}
}
