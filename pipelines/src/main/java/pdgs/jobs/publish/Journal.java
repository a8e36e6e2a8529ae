package pdgs.jobs.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import pdgs.base.Failure;
import pdgs.products.ProductTree;
import pdgs.storage.FolderLock;
import pdgs.storage.Location;
import pdgs.table.Partition;
import pdgs.text.Json;

/**
 * The renames that replace some days. It is written whole, beside the staged files, before the
 * first of them, and the next run finishes what a dead one began. So days that trade packets change
 * all together or not at all, and level 0 is never left with half of its files.
 */
record Journal(ProductTree products, Location folder, List<Day> days) {
  private static final String NAME = "journal";
  private static final int MAX_BYTES = 1 << 30;

  /**
   * One day's staged files, by their names in the folder.
   *
   * @param files for each, its path below the products' root
   * @param vanishes whether the day is to be left with no manifest
   */
  record Day(LocalDate day, Map<String, String> files, String manifest, boolean vanishes) {}

  static boolean isIn(Location folder) {
    return folder.child(NAME).exists();
  }

  static Journal read(ProductTree products, Location folder) {
    JsonNode json = Json.parse(folder.child(NAME).readAll(MAX_BYTES));
    if (!json.isArray()) {
      throw new Failure(folder.child(NAME) + " is damaged; remove it, and run 'pdgs verify'");
    }
    List<Day> days = new ArrayList<>();
    for (JsonNode day : json) {
      Map<String, String> files = new LinkedHashMap<>();
      day.path("files")
          .properties()
          .forEach(file -> files.put(file.getKey(), file.getValue().asText()));
      days.add(
          new Day(
              LocalDate.parse(day.path("day").asText()),
              files,
              day.path("manifest").asText(),
              day.path("vanishes").asBoolean()));
    }
    return new Journal(products, folder, days);
  }

  /** Commits to the change, unless something is plainly in its way. */
  void write() {
    ArrayNode json = JsonNodeFactory.instance.arrayNode();
    for (Day day : days) {
      ObjectNode files =
          json.addObject()
              .put("day", day.day.toString())
              .put("manifest", day.manifest)
              .put("vanishes", day.vanishes)
              .putObject("files");
      day.files.forEach(files::put);
      for (String path : day.files.values()) {
        Location partition = products.root().child(path.substring(0, path.lastIndexOf('/')));
        Location.Status status = partition.status();
        if (status != null && !status.isFolder()) {
          throw new Failure(partition + " is a file, where a folder is needed");
        }
      }
    }
    byte[] bytes = Json.text(json).getBytes(UTF_8);
    folder.child(NAME).replace(out -> out.write(bytes, 0, bytes.length));
  }

  /**
   * Does whatever is not yet done. Each visible file is whole at every moment. The manifests go
   * first and come back last, so a day that has one is complete.
   */
  void apply(FolderLock lock) {
    Set<String> staged = folder.list().stream().map(Location::name).collect(Collectors.toSet());
    List<Day> open = days.stream().filter(day -> staged.contains(day.manifest)).toList();
    lock.check();
    for (Day day : open) {
      products.manifest(day.day).delete();
      products.replacedManifest(day.day).delete();
    }
    for (Day day : open) {
      lock.check();
      clear(day, staged);
      day.files.forEach(
          (name, path) -> {
            if (staged.contains(name)) {
              folder.child(name).renameTo(products.root().child(path));
            }
          });
    }
    for (Day day : open) {
      if (day.vanishes) {
        folder.child(day.manifest).delete();
      } else {
        folder.child(day.manifest).renameTo(products.manifest(day.day));
      }
    }
    folder.child(NAME).delete();
  }

  /** Rows may move between a day's files, so only a table's first is replaced in place. */
  private void clear(Day day, Set<String> staged) {
    Set<Location> kept = new HashSet<>();
    day.files.forEach(
        (name, path) -> {
          if (!staged.contains(name) || path.endsWith(ProductTree.fileName(0))) {
            kept.add(products.root().child(path));
          }
        });
    for (Location table : products.tables()) {
      Location partition = table.child(Partition.of(day.day));
      partition.list().stream()
          .filter(file -> file.name().endsWith(".parquet") && !kept.contains(file))
          .forEach(Location::delete);
      if (!kept.contains(partition.child(ProductTree.fileName(0)))) {
        partition.deleteIfEmpty();
        table.deleteIfEmpty();
      }
    }
  }
}
