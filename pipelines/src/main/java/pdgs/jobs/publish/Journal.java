package pdgs.jobs.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import pdgs.base.Digests;
import pdgs.base.Failure;
import pdgs.products.ProductFile;
import pdgs.products.ProductTree;
import pdgs.storage.FolderLock;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.Partition;
import pdgs.text.Json;
import pdgs.text.SealedJson;

/**
 * The renames that replace some days. It is written whole, beside the staged files, before the
 * first of them, and the next run finishes what a dead one began. So days that trade packets change
 * all together or not at all, and level 0 is never left with half of its files.
 *
 * @param records for each other staged file, its path below the products' root. They are renamed
 *     last, in order
 * @param checksums of the staged files, by their names. Earlier releases' journals have none
 */
record Journal(
    ProductTree products,
    Location folder,
    List<Day> days,
    Map<String, String> records,
    Map<String, String> checksums) {
  private static final String NAME = "journal";
  private static final int MAX_BYTES = 1 << 30;

  /**
   * One day's staged files, by their names in the folder.
   *
   * @param files for each, its path below the products' root
   * @param kept the tables whose files stay
   * @param vanishes whether the day is to be left with no manifest
   */
  record Day(
      LocalDate day,
      Map<String, String> files,
      Set<String> kept,
      String manifest,
      boolean vanishes) {}

  static boolean isIn(Location folder) {
    return folder.child(NAME).exists();
  }

  /** Fails if it, or any file that it would publish or has published, is not as it was written. */
  static Journal read(ProductTree products, Location folder) {
    byte[] bytes = folder.child(NAME).readAll(MAX_BYTES);
    JsonNode json = Json.parse(bytes);
    if (!json.isArray() && !SealedJson.isIntact(bytes)) {
      throw damaged(products, folder.child(NAME));
    }
    List<Day> days = new ArrayList<>();
    for (JsonNode day : json.isArray() ? json : json.path("days")) {
      days.add(
          new Day(
              LocalDate.parse(day.path("day").asText()),
              map(day.path("files")),
              Set.copyOf(Json.texts(day.path("kept"))),
              day.path("manifest").asText(),
              day.path("vanishes").asBoolean()));
    }
    Journal journal =
        new Journal(products, folder, days, map(json.path("records")), map(json.path("checksums")));
    journal.records.forEach((name, path) -> journal.check(name, products.root().child(path)));
    for (Day day : days) {
      day.files.forEach((name, path) -> journal.check(name, products.root().child(path)));
      journal.check(day.manifest, products.manifest(day.day));
    }
    return journal;
  }

  private static Map<String, String> map(JsonNode json) {
    Map<String, String> map = new LinkedHashMap<>();
    Json.entries(json).forEach((key, value) -> map.put(key, value.asText()));
    return map;
  }

  private void check(String name, Location target) {
    String sha256 = checksums.get(name);
    if (sha256 == null) {
      return;
    }
    Location file = folder.child(name).exists() ? folder.child(name) : target;
    if (!InputFile.hasChecksum(file, sha256)) {
      throw damaged(products, folder.child(name));
    }
  }

  private static Failure damaged(ProductTree products, Location file) {
    return new Failure(
        file
            + " is damaged or missing, so an interrupted run cannot be finished; remove "
            + products.work()
            + ", and run again");
  }

  /** Stages a day's manifest. One whose tables all stay keeps a manifest throughout. */
  void add(DayChange change) {
    ObjectNode manifest = change.manifest();
    if (manifest != null && change.changed().isEmpty()) {
      add(products.manifest(change.day()), manifest);
      return;
    }
    Map<String, String> paths = new LinkedHashMap<>();
    for (ProductFile file : change.files()) {
      paths.put(file.staged().name(), file.path());
      checksums.put(file.staged().name(), file.sha256());
    }
    days.add(
        new Day(
            change.day(),
            paths,
            change.kept(),
            manifest == null ? "" : stage(SealedJson.bytes(manifest)),
            manifest == null));
  }

  /** Stages one of the folder's records, unless it has those bytes already. */
  void add(Location target, ObjectNode json) {
    byte[] bytes = SealedJson.bytes(json);
    Location.Status status = target.status();
    if (status == null
        || status.size() != bytes.length
        || !Arrays.equals(target.readAll(bytes.length), bytes)) {
      records.put(stage(bytes), target.path().substring(products.root().child("").path().length()));
    }
  }

  private String stage(byte[] bytes) {
    Location file = new Scratch(folder, true).newFile("record");
    file.write(bytes);
    file.sync();
    checksums.put(file.name(), Digests.sha256(bytes));
    return file.name();
  }

  /** Commits to the change, unless something is plainly in its way. */
  void write() {
    ObjectNode json = Json.object();
    records.forEach(json.putObject("records")::put);
    checksums.forEach(json.putObject("checksums")::put);
    ArrayNode list = json.putArray("days");
    for (Day day : days) {
      ObjectNode files =
          list.addObject()
              .<ObjectNode>set("kept", Json.array(day.kept))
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
    SealedJson.replace(folder.child(NAME), json);
  }

  /**
   * Does whatever is not yet done. Each visible file is whole at every moment. The manifests go
   * first and come back last, so a day that has one is complete.
   */
  void apply(FolderLock lock) {
    Set<String> staged = folder.list().stream().map(Location::name).collect(Collectors.toSet());
    List<Day> open =
        days.stream().filter(day -> day.vanishes || staged.contains(day.manifest)).toList();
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
      if (!day.vanishes) {
        folder.child(day.manifest).renameTo(products.manifest(day.day));
      }
    }
    records.forEach(
        (name, path) -> {
          if (staged.contains(name)) {
            folder.child(name).renameTo(products.root().child(path));
          }
        });
  }

  void delete() {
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
      if (day.kept.contains(table.name())) {
        continue;
      }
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
