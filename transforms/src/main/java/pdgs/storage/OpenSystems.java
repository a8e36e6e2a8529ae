package pdgs.storage;

import java.io.Closeable;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The connections to remote file systems, which a worker that outlives its job must close. It loads
 * nothing of Hadoop.
 */
public final class OpenSystems {
  private static final Queue<Closeable> OPEN = new ConcurrentLinkedQueue<>();

  private OpenSystems() {}

  static void add(Closeable system) {
    OPEN.add(system);
  }

  /** No file may be in use. The next that is opens its system again. */
  public static void close() throws IOException {
    for (Closeable system = OPEN.poll(); system != null; system = OPEN.poll()) {
      system.close();
    }
  }
}
