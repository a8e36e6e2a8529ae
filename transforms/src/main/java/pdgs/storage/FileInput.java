package pdgs.storage;

import java.io.IOException;
import java.io.InputStream;
import pdgs.base.FileFailure;

/** An open file, whose errors name it. */
public final class FileInput extends InputStream {
  /** NIO copies through a native buffer as large as the request, and keeps it. */
  static final int MAX_REQUEST = 1 << 20;

  private final Location location;
  private final InputStream in;
  private long limit = Long.MAX_VALUE;
  private long bytesRead;

  /** Reads {@code in}, which comes from that file. */
  public FileInput(Location location, InputStream in) {
    this.location = location;
    this.in = in;
  }

  /** Makes it end after this many more bytes. */
  FileInput upTo(long length) {
    limit = bytesRead + length;
    return this;
  }

  public long bytesRead() {
    return bytesRead;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int at, int length) {
    if (length == 0 || bytesRead == limit) {
      return length == 0 ? 0 : -1;
    }
    try {
      int count =
          in.read(into, at, (int) Math.min(Math.min(length, MAX_REQUEST), limit - bytesRead));
      bytesRead += Math.max(count, 0);
      return count;
    } catch (IOException e) {
      throw location.failure("read", e);
    }
  }

  /** Reads {@code length} bytes, or all that are left, and returns how many. */
  public int readUpTo(byte[] into, int at, int length) {
    int done = 0;
    while (done < length) {
      int count = read(into, at + done, length - done);
      if (count < 0) {
        break;
      }
      done += count;
    }
    return done;
  }

  public void readFully(byte[] into, int at, int length) {
    if (readUpTo(into, at, length) < length) {
      throw new FileFailure(
          location.path(), "cannot read " + location + ": it ends sooner than it did; run again");
    }
  }

  /** Passes over some bytes by reading them. */
  public void pass(long count) {
    byte[] unused = new byte[(int) Math.min(count, 1 << 16)];
    for (long left = count; left > 0; left -= unused.length) {
      readFully(unused, 0, (int) Math.min(left, unused.length));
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
