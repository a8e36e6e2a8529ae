package pdgs.products;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.storage.Location;
import pdgs.storage.Scratch;

/**
 * A folder of products: {@code <table>/date=YYYY-MM-DD/part-NNNNN.parquet}, with manifests and work
 * in progress under names that start with {@code _}.
 */
public record ProductTree(Location root) {
  private static final Pattern TABLE = Pattern.compile("(l0|l1|tm)_\\w+");
  private static final Pattern FILE = Pattern.compile("part-\\d+\\.parquet");

  public static String partition(int day) {
    return "date=" + LocalDate.ofEpochDay(day);
  }

  static String fileName(int number) {
    return String.format(Locale.ROOT, "part-%05d.parquet", number);
  }

  public Location work() {
    return root.child("_work");
  }

  public Location manifests() {
    return root.child("_manifests");
  }

  public Location manifest(int day) {
    return manifests().child(partition(day) + ".json");
  }

  /** The tables' folders. */
  public List<Location> tables() {
    return root.list().stream().filter(entry -> TABLE.matcher(entry.name()).matches()).toList();
  }

  /** The folders that are ours, which are no input even where the archive holds them. */
  public List<Location> ownFolders() {
    return Stream.concat(tables().stream(), Stream.of(work(), manifests())).toList();
  }

  /**
   * Replaces a day by renames alone. At every moment each visible file is whole and no row is there
   * twice. The manifest goes first and comes back last, so a day that has one is complete.
   */
  public void publish(int day, List<ProductFile> files, byte[] manifest, Scratch scratch) {
    Location stagedManifest = scratch.newFile("manifest");
    stagedManifest.write(manifest);
    stagedManifest.sync();
    manifest(day).delete();
    Set<String> kept = files.stream().map(ProductFile::table).collect(Collectors.toSet());
    for (Location table : tables()) {
      Location folder = table.child(partition(day));
      // Rows may move between a day's files, so only the first is replaced in place.
      folder.list().stream()
          .filter(
              file ->
                  FILE.matcher(file.name()).matches()
                      && !(kept.contains(table.name()) && file.name().equals(fileName(0))))
          .forEach(Location::delete);
      if (!kept.contains(table.name())) {
        folder.deleteIfEmpty();
        table.deleteIfEmpty();
      }
    }
    files.forEach(file -> file.staged().renameTo(root.child(file.path())));
    stagedManifest.renameTo(manifest(day));
  }
}
