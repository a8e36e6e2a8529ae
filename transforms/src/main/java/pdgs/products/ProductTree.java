package pdgs.products;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.storage.Location;
import pdgs.storage.Scratch;

/**
 * A folder of products: {@code <table>/date=YYYY-MM-DD/part-NNNNN.parquet}, with manifests and work
 * in progress under names that start with {@code _}.
 */
public record ProductTree(Location root) {
  private static final Pattern TABLE = Pattern.compile("(l0|l1|tm)_\\w+");
  private static final Pattern PARTITION = Pattern.compile("date=(\\d{4}-\\d\\d-\\d\\d)(\\.json)?");
  private static final Pattern FILE = Pattern.compile("part-\\d+\\.parquet");

  /** The products at a path that the user typed, which must hold some. */
  public static ProductTree existing(String folder) {
    ProductTree tree = new ProductTree(Location.of(folder));
    if (tree.tables().isEmpty() && !tree.manifests().exists()) {
      throw new Failure(
          folder
              + (tree.root.exists()
                  ? " holds no products; give the folder that was a job's --output"
                  : " does not exist; check the path"));
    }
    return tree;
  }

  /** The day that a partition folder or a manifest is named after. */
  public static OptionalInt dayOf(Location entry) {
    Matcher date = PARTITION.matcher(entry.name());
    try {
      return date.matches()
          ? OptionalInt.of((int) LocalDate.parse(date.group(1)).toEpochDay())
          : OptionalInt.empty();
    } catch (DateTimeParseException notADate) {
      return OptionalInt.empty();
    }
  }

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

  /** A table's files on some days, in time order. */
  public List<Location> files(String table, IntPredicate days) {
    return root.child(table).list().stream()
        .filter(folder -> dayOf(folder).stream().anyMatch(days))
        .flatMap(folder -> folder.list().stream())
        .filter(file -> file.name().endsWith(".parquet"))
        .toList();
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
