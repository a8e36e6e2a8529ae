package pdgs.storage;

import java.io.ByteArrayInputStream;
import java.io.Serializable;

/** A value in a {@link SharedFile}, which is too large to be passed from task to task. */
public record Stored<T extends Serializable>(Location file, long offset, int length, Class<T> type)
    implements Serializable {
  public T read() {
    return SerialFile.read(file, new ByteArrayInputStream(file.read(offset, length)), type);
  }
}
