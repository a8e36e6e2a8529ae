package pdgs.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import pdgs.storage.FolderLock;
import pdgs.storage.Lease;
import pdgs.storage.Location;

/** What the lease promises on every Hadoop file system. */
@Timeout(60)
public abstract class LeaseContract {
  /** The lapse outlasts the pauses of a busy machine. */
  protected static final Lease.Timing QUICK =
      new Lease.Timing(Duration.ofMillis(100), Duration.ofSeconds(10), Duration.ofMillis(500));

  /** A lock as an earlier release writes it. */
  protected static final String OTHER = "elsewhere 1 " + UUID.randomUUID();

  protected Location file;

  /** A new folder. */
  protected abstract Location folder();

  /** The first write loads the file system's classes, which takes longer than a quick lease. */
  @BeforeEach
  protected void chooseFile() {
    file = folder().child("_lock");
    write(OTHER);
    file.readText(100);
    file.delete();
  }

  protected void write(String text) {
    file.write(text.getBytes(UTF_8));
  }

  protected Optional<FolderLock> attempt() {
    return Lease.tryAcquire(file, QUICK);
  }

  /** A lease that is not renewed while a test changes its file. */
  private FolderLock holdStill() {
    return Lease.tryAcquire(
            file, new Lease.Timing(Duration.ofHours(1), Duration.ofHours(2), Duration.ZERO))
        .orElseThrow();
  }

  protected static Duration since(long nanos) {
    return Duration.ofNanos(System.nanoTime() - nanos);
  }

  protected void assertExcludesOthersBeyondTheLapse(FolderLock held) throws InterruptedException {
    long start = System.nanoTime();
    while (since(start).compareTo(QUICK.lapse().plusSeconds(1)) < 0) {
      assertThat(attempt()).isEmpty();
      held.check();
      Thread.sleep(10);
    }
  }

  @Test
  protected void aLivingOwnerKeepsIt() throws InterruptedException {
    try (FolderLock held = attempt().orElseThrow()) {
      long written = file.status().modifiedMillis();
      assertExcludesOthersBeyondTheLapse(held);
      assertThat(file.status().modifiedMillis()).isGreaterThan(written);
    }
    assertThat(file.exists()).isFalse();
  }

  @Test
  protected void aDeadOwnersLeaseLapses() throws InterruptedException {
    write(OTHER);
    long start = System.nanoTime();
    Optional<FolderLock> taken = attempt();
    for (; taken.isEmpty(); taken = attempt()) {
      Thread.sleep(50);
    }
    try (FolderLock held = taken.get()) {
      assertThat(since(start)).isGreaterThan(QUICK.lapse());
      held.check();
    }
  }

  @Test
  protected void onlyAnEndedProcessOfThisNamespaceLosesItAtOnce() throws Exception {
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    String name = InetAddress.getLocalHost().getHostName();
    String host;
    try (FolderLock held = holdStill()) {
      held.check();
      host = file.readText(1024).split(" ", -1)[0];
    }
    assumeTrue(host.contains("/pid:["), "only Linux tells its PID namespaces apart");
    // The same number is a living process in a container, after a reboot, or for all that an
    // earlier release said.
    for (String other :
        List.of(host.replace("pid:[", "pid:[1"), host.replaceFirst("/", "/0"), name)) {
      write(other + " " + ended.pid() + " " + UUID.randomUUID());
      assertThat(attempt()).as(other).isEmpty();
    }
    write(host + " " + ended.pid() + " " + UUID.randomUUID());
    try (FolderLock held = holdStill()) {
      held.check();
      assertThat(file.readText(1024).split(" ", -1))
          .hasSize(3)
          .startsWith(host, String.valueOf(ProcessHandle.current().pid()));
    }
  }

  @Test
  protected void aHalfWrittenLeaseIsHeld() {
    write("");
    assertThat(attempt()).isEmpty();
  }

  @Test
  protected void anotherRunsLeaseIsLeftAlone() {
    try (FolderLock held = holdStill()) {
      write(OTHER);
      assertThatThrownBy(held::check).hasMessageContaining("another run has taken");
    }
    assertThat(file.readText(100)).isEqualTo(OTHER);
  }

  @Test
  protected void aRemovedLeaseIsLost() {
    try (FolderLock held = holdStill()) {
      file.delete();
      assertThatThrownBy(held::check).hasMessageContaining("was removed");
    }
  }

  @Test
  protected void oneOfSeveralStartingAtOnceGetsIt() throws Exception {
    int runs = 4;
    CyclicBarrier start = new CyclicBarrier(runs);
    Callable<Optional<FolderLock>> run =
        () -> {
          start.await();
          // Without conditional writes, a claim must land while the others settle.
          return Lease.tryAcquire(
              file,
              new Lease.Timing(QUICK.renewal(), Duration.ofMinutes(1), Duration.ofSeconds(4)));
        };
    ExecutorService threads = Executors.newFixedThreadPool(runs);
    List<Future<Optional<FolderLock>>> results = threads.invokeAll(Collections.nCopies(runs, run));
    threads.shutdown();
    int winners = 0;
    for (Future<Optional<FolderLock>> result : results) {
      winners += result.get().isPresent() ? 1 : 0;
      result.get().ifPresent(FolderLock::close);
    }
    assertThat(winners).isOne();
  }
}
