package pdgs.storage;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** A file being written, buffered, whose errors name it. */
public final class FileOutput extends OutputStream {
  private final Location location;
  private final OutputStream out;
  private long position;
  private @Nullable MessageDigest digest;

  FileOutput(Location location, OutputStream out) {
    this.location = location;
    this.out = new BufferedOutputStream(out, 1 << 16);
  }

  public static FileOutput discarding() {
    return new FileOutput(new Location("/dev/null"), OutputStream.nullOutputStream());
  }

  public long position() {
    return position;
  }

  /** Feeds all that is written from now on to a digest. */
  public void digestWith(MessageDigest next) {
    digest = next;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int at, int length) {
    try {
      for (int done = 0; done < length; done += FileInput.MAX_REQUEST) {
        out.write(bytes, at + done, Math.min(length - done, FileInput.MAX_REQUEST));
      }
      position += length;
      if (digest != null) {
        digest.update(bytes, at, length);
      }
    } catch (IOException e) {
      throw location.failure("write", e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw location.failure("write", e);
    }
  }
}
