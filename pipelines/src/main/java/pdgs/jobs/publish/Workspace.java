package pdgs.jobs.publish;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.job.Job;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.manifest.Revision;
import pdgs.jobs.manifest.Revisions;
import pdgs.jobs.plan.PublishedDay;
import pdgs.jobs.plan.RunState;
import pdgs.jobs.settings.Configuration;
import pdgs.products.ProductTree;
import pdgs.storage.FolderLock;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.text.Json;
import pdgs.text.SealedJson;

/**
 * A run's hold on its output: the lock, scratch space, the folder's records, and the publishing of
 * days.
 */
public final class Workspace implements AutoCloseable {
  private static final long WAIT_MINUTES = 60;
  private static final long RETRY_MILLIS = 250;

  private final ProductTree products;
  private final Consumer<String> notices;

  /** Null in a dry run, which changes nothing. */
  private final @Nullable FolderLock lock;

  private final ScratchSpace space;
  private @Nullable Scratch lasting;
  private final RunState state;
  private Revisions revisions;
  private Removals removals;
  private boolean halfPublished;

  /**
   * Waits for any other run to end, finishes what a dead one was publishing, and clears away the
   * rest. A dry run does none of that.
   */
  public Workspace(ProductTree products, Consumer<String> notices, boolean dryRun) {
    this(new ScratchSpace(products, products.work(), false), notices, dryRun);
  }

  private Workspace(ScratchSpace space, Consumer<String> notices, boolean dryRun) {
    this.space = space;
    products = space.products();
    this.notices = notices;
    lock = dryRun ? null : lock(products, notices);
    try {
      state = new RunState(products);
      recover();
      revisions = Revisions.read(products);
      removals = Removals.read(products, revisions);
    } catch (Failure e) {
      close();
      throw e;
    }
  }

  /** A job's, which also records any update of the folder's settings. */
  public static Workspace of(Job job, boolean dryRun) {
    Workspace workspace = new Workspace(ScratchSpace.of(job), job.notices(), dryRun);
    try {
      if (!dryRun) {
        job.baseline().save(job.products(), Configuration.read(job.products()));
      }
      return workspace;
    } catch (Failure e) {
      workspace.close();
      throw e;
    }
  }

  /** Waits for any other run to end. */
  public static FolderLock lock(ProductTree products, Consumer<String> notices) {
    Location file = products.lock();
    for (long waited = 0;
        waited < TimeUnit.MINUTES.toMillis(WAIT_MINUTES);
        waited += RETRY_MILLIS) {
      Optional<FolderLock> lock = FolderLock.tryAcquire(file);
      if (lock.isPresent()) {
        return lock.get();
      }
      if (waited == 0) {
        notices.accept("another run is writing to " + products.root() + "; waiting for it");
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

  private void recover() {
    List<Location> journals = products.work().list().stream().filter(Journal::isIn).toList();
    if (journals.isEmpty() && !state.atRisk().isEmpty()) {
      throw new Failure(
          "a run was interrupted while it replaced "
              + Text.firstOf(List.copyOf(state.atRisk()))
              + ", and its journal in "
              + products.work()
              + " is gone, so packets may be missing; restore those days from a backup, then remove "
              + products.state());
    }
    if (lock == null) {
      if (!journals.isEmpty()) {
        notices.accept(
            "warning: a run is publishing, or was interrupted as it did; the next one finishes that first");
      }
      return;
    }
    for (Location folder : journals) {
      notices.accept("finishing what an interrupted run was publishing");
      Journal.read(products, folder).apply(lock);
    }
    state.setAtRisk(List.of());
    space.clear();
  }

  public boolean isDryRun() {
    return lock == null;
  }

  /** Gives some work a scratch folder of its own, and removes that afterwards. */
  public <T> T withScratch(Function<Scratch, T> work) {
    Scratch scratch = isDryRun() ? Scratch.temporary() : space.fresh();
    try {
      return work.apply(scratch);
    } finally {
      if (!halfPublished) {
        remove(scratch::delete);
      }
    }
  }

  /** A scratch folder that stays until the run ends. */
  public Scratch lastingScratch() {
    if (lasting == null) {
      lasting = space.fresh();
    }
    return lasting;
  }

  private void remove(Runnable removal) {
    try {
      removal.run();
    } catch (Failure stillWritten) {
      // After a failure other tasks may not have stopped yet. That failure is the one to report.
      notices.accept("some of " + space.folder() + " is left for the next run to remove");
    }
  }

  public RunState state() {
    return state;
  }

  public Removals removals() {
    return removals;
  }

  /**
   * Brings the records into line with the days as they are found.
   *
   * @param needing gives the days that depend on some others, and become stale if those have
   *     changed unseen
   */
  public void accountFor(Collection<PublishedDay> days, UnaryOperator<Set<LocalDate>> needing) {
    SortedMap<LocalDate, Manifest> manifests = new TreeMap<>();
    days.stream()
        .filter(day -> day.manifest() != null)
        .forEach(day -> manifests.put(day.day(), requireNonNull(day.manifest())));
    Set<LocalDate> present = days.stream().map(PublishedDay::day).collect(Collectors.toSet());
    boolean restored =
        days.stream().anyMatch(PublishedDay::bare)
            && days.stream()
                .allMatch(
                    day ->
                        day.bare()
                            || day.manifest() == null
                            || day.manifest().tables().stream()
                                .allMatch(table -> table.startsWith("l0_")));
    int listed = revisions.all().size();
    Set<LocalDate> unseen = revisions.accountFor(products, manifests, present, restored);
    if (!unseen.isEmpty()) {
      notices.accept(
          "warning: "
              + Text.firstOf(List.copyOf(unseen))
              + " may have changed with no record, as after a restore; 'pdgs changes' lists that as a revision");
    }
    boolean forgotten = !state.existed() && listed > 0;
    if (forgotten || !unseen.isEmpty()) {
      state.doubt(needing.apply(forgotten ? present : unseen));
    }
    if (!isDryRun() && (forgotten || revisions.all().size() > listed)) {
      state.save();
      SealedJson.replace(products.revisions(), revisions.json());
    }
  }

  public List<LocalDate> lost(Set<LocalDate> present) {
    return removals.lost(revisions, present);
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
    requireNonNull(lock).check();
  }

  /**
   * Changes some days and the folder's records, all of them or none, and gives the revisions.
   *
   * @param irreplaceable whether a half-done change could not be made good from the stores
   */
  public List<Revision> publish(
      List<DayChange> changes, Removals after, boolean irreplaceable, Scratch scratch) {
    Revisions list = revisions.copy();
    Journal journal =
        new Journal(
            products, scratch.staging(), new ArrayList<>(), new LinkedHashMap<>(), new HashMap<>());
    for (DayChange change : changes) {
      ObjectNode manifest = change.manifest();
      if (!change.changed().isEmpty()) {
        list.add(
            change.day(),
            change.changed(),
            change.reason(),
            manifest == null ? Json.object() : manifest);
      }
    }
    for (DayChange change : changes) {
      ObjectNode manifest = change.manifest();
      if (manifest != null) {
        // A day that is only pruned has not been built again, and keeps its number.
        if (manifest.path("built_after").isNull()) {
          manifest.put(
              "built_after",
              list.all().isEmpty() ? 0 : list.all().get(list.all().size() - 1).number());
        }
        Optional<Revision> last = list.last(change.day());
        manifest.put("revision", last.map(Revision::number).orElse(0L));
        manifest.put(
            "revision_time", last.map(revision -> revision.time().toString()).orElse(null));
      }
      journal.add(change);
    }
    List<Revision> added = list.all().subList(revisions.all().size(), list.all().size());
    if (!after.equals(removals)) {
      journal.add(products.removals(), after.json());
    }
    if (!added.isEmpty()) {
      journal.add(products.revisions(), list.json());
    }
    requireNonNull(lock).check();
    if (!products.revisions().exists()) {
      // A reader must not take the list for lost while the first days are published.
      state.save();
      SealedJson.replace(products.revisions(), revisions.json());
    }
    journal.write();
    halfPublished = true;
    state.setAtRisk(
        irreplaceable ? journal.days().stream().map(Journal.Day::day).toList() : List.of());
    journal.apply(lock);
    state.setAtRisk(List.of());
    journal.delete();
    halfPublished = false;
    revisions = list;
    removals = after;
    return added;
  }

  @Override
  public void close() {
    if (lock != null) {
      if (lasting != null) {
        remove(lasting::delete);
      }
      remove(space::deleteIfEmpty);
      lock.close();
    }
  }
}
