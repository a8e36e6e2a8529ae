package pdgs.storage;

import java.io.IOException;
import java.io.InputStream;
import pdgs.base.Failure;

/** An open file, whose errors name it. */
public final class FileInput extends InputStream {
  /** NIO copies through a native buffer as large as the request, and keeps it. */
  static final int MAX_REQUEST = 1 << 20;

  private final Location location;
  private final InputStream in;

  FileInput(Location location, InputStream in) {
    this.location = location;
    this.in = in;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int at, int length) {
    try {
      return in.read(into, at, Math.min(length, MAX_REQUEST));
    } catch (IOException e) {
      throw location.failure("read", e);
    }
  }

  public void readFully(byte[] into, int at, int length) {
    for (int done = 0; done < length; ) {
      int count = read(into, at + done, length - done);
      if (count < 0) {
        throw new Failure("cannot read " + location + ": it ends sooner than it did; run again");
      }
      done += count;
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw location.failure("read", e);
    }
  }
}
