package pdgs.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import pdgs.base.Failure;

/** One run's sole right to write in a folder. A run that dies does not keep it. */
public sealed interface FolderLock extends AutoCloseable permits FolderLock.Local, Lease {
  /** Takes the lock that this file stands for, unless a live run has it. */
  static Optional<FolderLock> tryAcquire(Location file) {
    return file.isLocal()
        ? file.attempt("lock", backend -> Local.tryAcquire(file))
        : Lease.tryAcquire(file, Lease.Timing.STANDARD);
  }

  /** Fails if the lock has been lost, or may have been. */
  void check();

  @Override
  void close();

  /**
   * The operating system's lock, which ends with the process. The file stays, since removing it
   * would let two runs lock two files.
   */
  record Local(Location file, FileChannel channel) implements FolderLock {
    /**
     * A process loses its lock by closing any channel to the file, so it must not open a second.
     */
    private static final Set<Location> HELD = ConcurrentHashMap.newKeySet();

    static Optional<FolderLock> tryAcquire(Location file) throws IOException {
      if (!HELD.add(file)) {
        return Optional.empty();
      }
      boolean locked = false;
      try {
        FileChannel channel =
            FileChannel.open(
                LocalBackend.withParents(file.path()),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        locked = channel.tryLock() != null;
        if (!locked) {
          channel.close();
        }
        return locked ? Optional.of(new Local(file, channel)) : Optional.empty();
      } finally {
        if (!locked) {
          HELD.remove(file);
        }
      }
    }

    @Override
    public void check() {
      if (!file.exists()) {
        throw new Failure(
            file + " was removed during the run, so another may be writing there; run again");
      }
    }

    @Override
    public void close() {
      try {
        channel.close();
      } catch (IOException e) {
        throw file.failure("unlock", e);
      } finally {
        HELD.remove(file);
      }
    }
  }
}
