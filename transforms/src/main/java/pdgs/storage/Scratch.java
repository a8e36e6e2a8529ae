package pdgs.storage;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * A run's working folder. Every file in it has a fresh name, so a retried task never meets its own
 * leftovers.
 *
 * @param retried whether a task can run again, and so needs its input kept
 */
public record Scratch(Location folder, boolean retried) implements Serializable {
  /** The purpose of the files that hold the sorted input. */
  public static final String EXTENTS = "extents";

  /** A fresh one in the system's temporary folder, for work outside a job. Its user deletes it. */
  public static Scratch temporary() {
    Location parent = Location.of(System.getProperty("java.io.tmpdir"));
    return new Scratch(parent.child("pdgs-" + UUID.randomUUID()), false);
  }

  public Location newFile(String purpose) {
    return folder.child(purpose + "-" + UUID.randomUUID() + ".tmp");
  }

  /**
   * Says that a file has had its last reader. Freeing it at once saves disk, and hands its cache on
   * to the next.
   */
  public void release(Location file) {
    if (!retried) {
      file.delete();
    }
  }

  public void releaseAll(String purpose) {
    files(purpose).forEach(this::release);
  }

  /** Frees all but some files, once the pipeline that made them has ended. */
  public void keepOnly(Set<Location> kept) {
    folder.list().stream().filter(file -> !kept.contains(file)).forEach(Location::delete);
  }

  public List<Location> files(String purpose) {
    return folder.list().stream().filter(file -> file.name().startsWith(purpose + "-")).toList();
  }
}
