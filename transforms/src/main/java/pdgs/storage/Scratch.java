package pdgs.storage;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A run's working folder. Every file in it has a fresh name, so a retried task never meets its own
 * leftovers.
 *
 * @param staging where finished files wait, on the products' file system, to be renamed into place
 * @param retried whether a task can run again, and so needs its input kept
 */
public record Scratch(Location folder, Location staging, boolean retried) implements Serializable {
  private static final String EXTENTS = "extents";

  public Scratch(Location folder, boolean retried) {
    this(folder, folder, retried);
  }

  /** A fresh one in the system's temporary folder, for work outside a job. Its user deletes it. */
  public static Scratch temporary() {
    Location parent = Location.of(System.getProperty("java.io.tmpdir"));
    return new Scratch(parent.child("pdgs-" + UUID.randomUUID()), false);
  }

  public Location newFile(String purpose) {
    return folder.child(purpose + "-" + UUID.randomUUID() + ".tmp");
  }

  /**
   * One for the sorted input. Each day has a folder, since a file system may limit a folder's
   * files.
   */
  public Location newExtents(int day) {
    return folder.child(EXTENTS).child(Integer.toString(day)).child(UUID.randomUUID() + ".tmp");
  }

  public Location newStaged(String purpose) {
    return staging.child(purpose + "-" + UUID.randomUUID() + ".tmp");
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

  public void releaseExtents() {
    release(folder.child(EXTENTS));
  }

  /** Frees all but some files, once the pipeline that made them has ended. */
  public void keepOnly(Set<Location> kept) {
    folders()
        .flatMap(each -> each.list().stream())
        .filter(file -> !kept.contains(file))
        .forEach(Location::delete);
  }

  public void delete() {
    folders().forEach(Location::delete);
  }

  private Stream<Location> folders() {
    return Stream.of(folder, staging).distinct();
  }

  public List<Location> files(String purpose) {
    return folder.list().stream().filter(file -> file.name().startsWith(purpose + "-")).toList();
  }
}
