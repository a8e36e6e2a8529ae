package pdgs.storage;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One scratch file for all the small things that a task writes, since on an object store each file
 * costs requests. It is made on first use, and can be read once it is closed.
 */
public final class SharedFile implements AutoCloseable {
  private final Location location;
  private @Nullable FileOutput out;

  public SharedFile(Location location) {
    this.location = location;
  }

  public Location location() {
    return location;
  }

  public FileOutput out() {
    if (out == null) {
      out = location.create();
    }
    return out;
  }

  public <T extends Serializable> Stored<T> store(T value, Class<T> type) {
    byte[] bytes = SerialFile.bytes(value);
    long offset = out().position();
    out().write(bytes, 0, bytes.length);
    return new Stored<>(location, offset, bytes.length, type);
  }

  @Override
  public void close() {
    if (out != null) {
      out.close();
    }
  }
}
