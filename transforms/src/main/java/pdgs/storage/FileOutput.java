package pdgs.storage;

import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** A file being written, buffered, whose errors name it. */
public final class FileOutput extends OutputStream {
  private final Location location;
  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int buffered;
  private long position;
  private @Nullable MessageDigest digest;

  FileOutput(Location location, OutputStream out) {
    this.location = location;
    this.out = out;
  }

  public static FileOutput discarding() {
    return new FileOutput(new Location("/dev/null"), OutputStream.nullOutputStream());
  }

  public long position() {
    return position;
  }

  /** Feeds all that is written from now on to a digest, which is whole once the file is closed. */
  public void digestWith(MessageDigest next) {
    drain();
    digest = next;
  }

  /** Footers come a byte at a time, so this takes no lock, as a BufferedOutputStream would. */
  @Override
  public void write(int value) {
    if (buffered == buffer.length) {
      drain();
    }
    buffer[buffered++] = (byte) value;
    position++;
  }

  @Override
  public void write(byte[] bytes, int at, int length) {
    if (length > buffer.length - buffered) {
      drain();
    }
    if (length < buffer.length) {
      System.arraycopy(bytes, at, buffer, buffered, length);
      buffered += length;
    } else {
      send(bytes, at, length);
    }
    position += length;
  }

  private void drain() {
    int length = buffered;
    buffered = 0;
    send(buffer, 0, length);
  }

  private void send(byte[] bytes, int at, int length) {
    try {
      for (int done = 0; done < length; done += FileInput.MAX_REQUEST) {
        out.write(bytes, at + done, Math.min(length - done, FileInput.MAX_REQUEST));
      }
    } catch (IOException e) {
      throw location.failure("write", e);
    }
    if (digest != null) {
      digest.update(bytes, at, length);
    }
  }

  @Override
  public void close() {
    try (out) {
      drain();
    } catch (IOException e) {
      throw location.failure("write", e);
    }
  }
}
