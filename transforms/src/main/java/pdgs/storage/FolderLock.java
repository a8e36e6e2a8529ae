package pdgs.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import pdgs.base.Failure;

/** One run's sole right to write in a folder. A run that dies does not keep it. */
public sealed interface FolderLock extends AutoCloseable {
  /** Takes the lock that this file stands for, unless a live run has it. */
  static Optional<FolderLock> tryAcquire(Location file) {
    try {
      return file.isLocal() ? Local.tryAcquire(file) : Lease.tryAcquire(file);
    } catch (IOException e) {
      throw file.failure("lock", e);
    }
  }

  /** Fails if the lock has been lost. */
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

  /**
   * On Hadoop, a file that names its owner and is touched while that lives. It lapses if it is not,
   * or at once if its owner was on this host.
   */
  record Lease(
      Location file, String owner, ScheduledExecutorService timer, ScheduledFuture<?> renewal)
      implements FolderLock {
    private static final long RENEW_SECONDS = 10;
    private static final long LAPSE_MILLIS = 120_000;
    private static final int MAX_BYTES = 1024;

    static Optional<FolderLock> tryAcquire(Location file) throws IOException {
      String host = InetAddress.getLocalHost().getHostName();
      String owner = host + " " + ProcessHandle.current().pid() + " " + UUID.randomUUID();
      Location.Status status = file.status();
      if (status != null) {
        String other = ownerOf(file);
        String[] words = other.split(" ", -1);
        boolean dead =
            words.length == 3
                && words[0].equals(host)
                && words[1].matches("\\d{1,18}")
                && ProcessHandle.of(Long.parseLong(words[1])).isEmpty();
        if (!dead && System.currentTimeMillis() - status.modifiedMillis() < LAPSE_MILLIS) {
          return Optional.empty();
        }
        if (ownerOf(file).equals(other)) {
          file.delete();
        }
      }
      if (!HadoopBackend.INSTANCE.createNew(file.path(), owner.getBytes(UTF_8))) {
        return Optional.empty();
      }
      ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
      return Optional.of(
          new Lease(
              file,
              owner,
              timer,
              timer.scheduleAtFixedRate(
                  () -> HadoopBackend.INSTANCE.tryTouch(file.path()),
                  RENEW_SECONDS,
                  RENEW_SECONDS,
                  TimeUnit.SECONDS)));
    }

    private static String ownerOf(Location file) {
      try {
        return file.readText(MAX_BYTES);
      } catch (Failure released) {
        return "";
      }
    }

    @Override
    public void check() {
      if (!ownerOf(file).equals(owner)) {
        throw new Failure("another run has taken " + file + ", thinking this one dead; run again");
      }
    }

    @Override
    public void close() {
      renewal.cancel(false);
      timer.shutdown();
      if (ownerOf(file).equals(owner)) {
        file.delete();
      }
    }
  }
}
