package pdgs.jobs.publish;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import pdgs.base.Failure;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.jobs.job.Job;
import pdgs.jobs.plan.DayPlan;
import pdgs.jobs.plan.RunState;
import pdgs.products.ProductFile;
import pdgs.products.ProductTree;
import pdgs.products.StagedProducts;
import pdgs.storage.FolderLock;
import pdgs.storage.Location;
import pdgs.storage.Scratch;

/** A run's hold on its output: the lock, scratch space, and the publishing of days. */
public final class Workspace implements AutoCloseable {
  private static final long WAIT_MINUTES = 60;
  private static final long RETRY_MILLIS = 250;

  private final Job job;
  private final ProductTree products;
  private final FolderLock lock;
  private final RunState state;
  private boolean halfPublished;

  /**
   * Waits for any other run to end, finishes what a dead one was publishing, and clears away the
   * rest.
   */
  public Workspace(Job job) {
    this.job = job;
    products = job.products();
    lock = acquire(job);
    try {
      for (Location folder : products.work().list()) {
        if (Journal.isIn(folder)) {
          job.notices().accept("finishing what an interrupted run was publishing");
          Journal.read(products, folder).apply(lock);
        }
      }
      products.work().delete();
      state = new RunState(products);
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
  public <T> T withScratch(Function<Scratch, T> work) {
    Scratch scratch =
        new Scratch(
            products.work().child(UUID.randomUUID().toString()), job.runner().retriesTasks());
    try {
      return work.apply(scratch);
    } finally {
      try {
        if (!halfPublished) {
          scratch.folder().delete();
          products.work().deleteIfEmpty();
        }
      } catch (Failure stillWritten) {
        // After a failure other tasks may not have stopped yet. That failure is the one to report.
        job.notices().accept(scratch.folder() + " is left for the next run to remove");
      }
    }
  }

  public RunState state() {
    return state;
  }

  /**
   * Fails if nothing more can be published after a failure: it came half-way, or the lock is lost.
   */
  public void checkAfter(RuntimeException failure) {
    if (halfPublished) {
      throw new Failure(
          Failure.describe(failure) + "\nSome days are half published; the next run finishes them.",
          failure);
    }
    lock.check();
  }

  /**
   * Replaces some days with what was staged, all of them or none.
   *
   * @param changed every day that the run's input changes, to be remembered until it is built
   */
  public void publish(
      List<DayPlan> days, StagedProducts staged, Scratch scratch, Set<LocalDate> changed) {
    SortedMap<LocalDate, Tally> tallies = staged.tally().byDay();
    SortedMap<LocalDate, List<ProductFile>> byDay = staged.byDay();
    List<Journal.Day> entries = new ArrayList<>();
    for (DayPlan plan : days) {
      List<ProductFile> files = byDay.getOrDefault(plan.day(), List.of());
      Location manifest = scratch.newFile("manifest");
      manifest.write(
          ManifestWriter.bytes(job, plan, files, tallies.getOrDefault(plan.day(), new Tally())));
      manifest.sync();
      Map<String, String> paths = new LinkedHashMap<>();
      files.forEach(file -> paths.put(file.staged().name(), file.path()));
      entries.add(
          new Journal.Day(plan.day(), paths, manifest.name(), files.isEmpty() && !plan.hasInput()));
    }
    List<LocalDate> dates = days.stream().map(DayPlan::day).toList();
    Journal journal = new Journal(products, scratch.folder(), entries);
    lock.check();
    state.begin(dates, staged.tally().total(Measure.PACKETS) > 0, changed);
    journal.write();
    halfPublished = true;
    journal.apply(lock);
    halfPublished = false;
    state.published(dates);
  }

  @Override
  public void close() {
    lock.close();
  }
}
