package pdgs.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import pdgs.base.Digests;
import pdgs.storage.Location;

/** Whole folders, as a backup or a copy sees them. */
public final class Folders {
  private Folders() {}

  /** Every file below a folder, in order. */
  public static List<Path> files(Path folder) {
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The hash of each file, by its path below the folder. */
  public static SortedMap<String, String> hashes(Path folder) {
    SortedMap<String, String> hashes = new TreeMap<>();
    files(folder)
        .forEach(
            file ->
                hashes.put(
                    folder.relativize(file).toString(),
                    Digests.sha256(location(file).readAll(1 << 28))));
    return hashes;
  }

  /** The same, of the tables alone. */
  public static SortedMap<String, String> tableHashes(Path folder) {
    SortedMap<String, String> hashes = hashes(folder);
    hashes.keySet().removeIf(path -> path.startsWith("_"));
    return hashes;
  }

  public static Path copy(Path from, Path to) {
    files(from)
        .forEach(
            file ->
                location(to.resolve(from.relativize(file))).write(location(file).readAll(1 << 28)));
    return to;
  }

  public static void delete(Path folder) {
    location(folder).delete();
  }

  private static Location location(Path path) {
    return Location.of(path.toString());
  }
}
