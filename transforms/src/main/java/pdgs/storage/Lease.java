package pdgs.storage;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.storage.LeaseFile.State;

/**
 * The lock on Hadoop: a file that names its owner, who keeps changing it. Another run takes it
 * after watching it stay the same for the lapse time, or at once if it can see that the owner has
 * ended. Each run measures only its own elapsed time, so no two clocks need agree.
 */
public final class Lease implements FolderLock {
  /**
   * How long things take.
   *
   * @param settle how long a claim must stand before it counts
   */
  public record Timing(Duration renewal, Duration lapse, Duration settle) {
    static final Timing STANDARD =
        new Timing(Duration.ofSeconds(10), Duration.ofMinutes(2), Duration.ofSeconds(1));

    /** An owner gives up early, so that what it began after a check ends before others start. */
    private Duration trusted() {
      return lapse.multipliedBy(3).dividedBy(4);
    }
  }

  private record Sighting(State state, long sinceNanos) {}

  /** What this process has seen of others' leases, from one attempt to the next. */
  private static final Map<Location, Sighting> WATCHED = new ConcurrentHashMap<>();

  private final Location location;
  private final LeaseFile file;
  private final LeaseOwner owner;
  private final Timing timing;
  private long renewedNanos;
  private long renewals;

  /** Whether the last write failed, which may have left the file empty. */
  private boolean torn;

  /** Why the lease is no longer held. That is final. */
  private @Nullable String ended;

  private Lease(Location location, LeaseFile file, LeaseOwner owner, Timing timing) {
    this.location = location;
    this.file = file;
    this.owner = owner;
    this.timing = timing;
    renewedNanos = System.nanoTime();
  }

  /** Takes the lease if it is free, or if earlier calls have seen it lapse. */
  public static Optional<FolderLock> tryAcquire(Location location, Timing timing) {
    return location.attempt(
        "lock",
        backend -> {
          LeaseFile file = LeaseFile.at(location);
          LeaseOwner owner = LeaseOwner.fresh();
          State seen = file.look();
          if (seen != null && !owner.outlived(seen.text()) && !lapsed(location, seen, timing)) {
            return Optional.empty();
          }
          Lease lease = new Lease(location, file, owner, timing);
          if (!lease.claim(seen)) {
            return Optional.empty();
          }
          WATCHED.remove(location);
          Thread renewer = new Thread(lease::keepRenewing, "lease");
          renewer.setDaemon(true);
          renewer.start();
          return Optional.of(lease);
        });
  }

  private static boolean lapsed(Location location, State state, Timing timing) {
    long now = System.nanoTime();
    Sighting first =
        WATCHED.merge(
            location,
            new Sighting(state, now),
            (old, fresh) -> old.state.equals(state) ? old : fresh);
    return now - first.sinceNanos >= timing.lapse.toNanos();
  }

  /**
   * Writes, waits and reads back. Where a store lets two claims through, or one falls into the
   * owner's rewrite, the last write decides. A write can also succeed and yet report an error.
   */
  private boolean claim(@Nullable State seen) throws IOException {
    IOException refusal = null;
    try {
      file.claim(seen, owner.text(renewals));
    } catch (IOException e) {
      refusal = e;
    }
    try {
      NANOSECONDS.sleep(timing.settle.toNanos());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    State now = file.look();
    if (refusal != null && (now == null || Objects.equals(now, seen))) {
      throw refusal;
    }
    return now != null && owner.wrote(now.text());
  }

  /** Waiting frees the monitor, and only then can a check or a close look at the file. */
  private synchronized void keepRenewing() {
    try {
      while (ended == null) {
        NANOSECONDS.timedWait(this, timing.renewal.toNanos());
        renew();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void renew() {
    State ours = confirm();
    if (ours == null) {
      return;
    }
    long started = System.nanoTime();
    try {
      file.renew(ours, owner.text(++renewals));
      torn = false;
      // A write that came too late may have landed on another's claim, and renews nothing.
      endIfOverdue();
      renewedNanos = started;
    } catch (IOException | RuntimeException triedAgainSoon) {
      torn = true;
    }
  }

  /** The file, if it is certainly still ours. Ends the lease if it is not, or may have lapsed. */
  private @Nullable State confirm() {
    if (ended != null) {
      return null;
    }
    State ours = null;
    try {
      State state = file.look();
      if (state == null) {
        ended = location + " was removed during the run, so another may be writing there";
      } else if (owner.wrote(state.text()) || (torn && "".equals(state.text()))) {
        ours = state;
      } else if (state.text() != null) {
        ended = "another run has taken " + location + ", thinking this one dead";
      }
    } catch (IOException | RuntimeException unanswered) {
      // Nobody may take the lease before its time is up, so until then it holds unseen.
    }
    endIfOverdue();
    return ended == null ? ours : null;
  }

  private void endIfOverdue() {
    if (ended == null && System.nanoTime() - renewedNanos >= timing.trusted().toNanos()) {
      ended =
          location
              + " could not be renewed for "
              + timing.trusted().toSeconds()
              + " s, so another run may be writing there";
    }
  }

  @Override
  public synchronized void check() {
    confirm();
    if (ended != null) {
      throw new Failure(ended + "; run again");
    }
  }

  /** A file that is not certainly ours is left to lapse. */
  @Override
  public synchronized void close() {
    State ours = confirm();
    ended = location + " has been released";
    notifyAll();
    if (ours != null) {
      location.attempt(
          "unlock",
          backend -> {
            file.delete();
            return this;
          });
    }
  }
}
