package pdgs.job;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import pdgs.base.Failure;
import pdgs.base.Tally;
import pdgs.products.ProductFile;
import pdgs.products.ProductTree;
import pdgs.products.StagedProducts;
import pdgs.storage.FolderLock;
import pdgs.storage.Location;
import pdgs.storage.Scratch;

/** A run's hold on its output: the lock, scratch space, and the publishing of days. */
final class Workspace implements AutoCloseable {
  private static final long WAIT_MINUTES = 60;
  private static final long RETRY_MILLIS = 250;

  private final Job job;
  private final ProductTree products;
  private final FolderLock lock;

  /** Waits for any other run to end, and clears away what a dead one left. */
  Workspace(Job job) {
    this.job = job;
    products = job.products();
    lock = acquire(job);
    try {
      products.work().delete();
    } catch (Failure e) {
      lock.close();
      throw e;
    }
  }

  private static FolderLock acquire(Job job) {
    Location file = job.products().lock();
    for (long waited = 0;
        waited < TimeUnit.MINUTES.toMillis(WAIT_MINUTES);
        waited += RETRY_MILLIS) {
      Optional<FolderLock> lock = FolderLock.tryAcquire(file);
      if (lock.isPresent()) {
        return lock.get();
      }
      if (waited == 0) {
        job.notices()
            .accept("another run is writing to " + job.products().root() + "; waiting for it");
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
    }
    throw new Failure(
        "another run has held "
            + file
            + " for "
            + WAIT_MINUTES
            + " minutes; try again when it has ended");
  }

  /** Gives some work a scratch folder of its own, and removes that afterwards. */
  <T> T withScratch(Function<Scratch, T> work) {
    Scratch scratch =
        new Scratch(
            products.work().child(UUID.randomUUID().toString()), job.runner().retriesTasks());
    try {
      return work.apply(scratch);
    } finally {
      try {
        scratch.folder().delete();
        products.work().deleteIfEmpty();
      } catch (Failure stillWritten) {
        // After a failure other tasks may not have stopped yet. That failure is the one to report.
        job.notices().accept(scratch.folder() + " is left for the next run to remove");
      }
    }
  }

  /**
   * Replaces some days with what was staged. Their manifests are all written first, so a full disk
   * cannot stop it half-way.
   */
  void publish(Collection<DayPlan> days, StagedProducts staged, Scratch scratch) {
    SortedMap<Integer, Tally> tallies = staged.tally().byDay();
    SortedMap<Integer, List<ProductFile>> files = staged.byDay();
    Map<Integer, Location> manifests = new TreeMap<>();
    for (DayPlan plan : days) {
      Location manifest = scratch.newFile("manifest");
      manifest.write(
          Manifest.of(
                  job,
                  plan,
                  files.getOrDefault(plan.day(), List.of()),
                  tallies.getOrDefault(plan.day(), new Tally()))
              .bytes());
      manifest.sync();
      manifests.put(plan.day(), manifest);
    }
    manifests.forEach(
        (day, manifest) -> {
          lock.check();
          products.publish(day, files.getOrDefault(day, List.of()), manifest);
        });
  }

  @Override
  public void close() {
    lock.close();
  }
}
