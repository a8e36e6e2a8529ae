package pdgs.products;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.storage.InputFile;
import pdgs.storage.InputFinder;
import pdgs.storage.Location;
import pdgs.table.Partition;

/**
 * A folder of products: {@code <table>/date=YYYY-MM-DD/part-NNNNN.parquet}, with manifests and work
 * in progress under names that start with {@code _}.
 */
public record ProductTree(Location root) {
  /** For more days than this, one listing of a remote table is cheaper than one of each. */
  private static final int FEW_DAYS = 4;

  private static final Pattern TABLE = Pattern.compile("(l0|l1|tm)_\\w+");

  private static final Pattern OWN =
      Pattern.compile(TABLE + "|_(work|manifests|index|lock|state|settings|changes)");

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

  public static String fileName(int number) {
    return String.format(Locale.ROOT, "part-%05d.parquet", number);
  }

  public Location work() {
    return root.child("_work");
  }

  public Location manifests() {
    return root.child(InputFinder.MANIFESTS);
  }

  public Location manifest(LocalDate day) {
    return manifests().child(Partition.of(day) + ".json");
  }

  /** Where the first release kept a day's manifest while it replaced the day. */
  public Location replacedManifest(LocalDate day) {
    return manifests().child(Partition.of(day) + ".replaced");
  }

  public Location index() {
    return root.child("_index");
  }

  /** What one run must tell the next. */
  public Location state() {
    return root.child("_state").child("days");
  }

  public Location settings() {
    return root.child("_settings");
  }

  /** Says that the folder has settings, to a run that finds them gone. */
  public Location configuredMark() {
    return manifests().child("_configured");
  }

  public Location revisions() {
    return root.child("_changes").child("revisions.json");
  }

  /** What was withdrawn and pruned. It lies among the manifests, to be backed up with them. */
  public Location removals() {
    return manifests().child("_removals");
  }

  public Location lock() {
    return root.child("_lock");
  }

  /** The days that have a manifest, or any table's folder. */
  public SortedSet<LocalDate> days() {
    return Stream.concat(Stream.of(manifests()), tables().stream())
        .flatMap(folder -> days(folder.name()).stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  public List<LocalDate> days(String table) {
    return root.child(table).list().stream()
        .flatMap(entry -> Partition.dayOf(entry).stream())
        .toList();
  }

  /**
   * Those of some days that have product files but no manifest. That is written last, so they may
   * lack rows.
   */
  public List<LocalDate> unfinishedDays(Predicate<LocalDate> chosen) {
    Set<String> manifests =
        manifests().list().stream().map(Location::name).collect(Collectors.toSet());
    return days().stream()
        .filter(day -> chosen.test(day) && !manifests.contains(manifest(day).name()))
        .filter(day -> !tablesOf(day).isEmpty())
        .toList();
  }

  /** The tables' folders. */
  public List<Location> tables() {
    return root.list().stream().filter(entry -> TABLE.matcher(entry.name()).matches()).toList();
  }

  /** A table's files on some days, in time order. */
  public List<Location> files(String table, Predicate<LocalDate> days) {
    List<Location> folders =
        root.child(table).list().stream()
            .filter(folder -> Partition.dayOf(folder).stream().anyMatch(days))
            .toList();
    Set<Location> chosen = Set.copyOf(folders);
    return (root.isLocal() || folders.size() <= FEW_DAYS
            ? folders.stream().flatMap(folder -> folder.list().stream())
            : root.child(table).filesBelow().stream()
                .map(Location.Entry::location)
                .filter(file -> chosen.contains(Location.of(file.parent().path())))
                .sorted())
        .filter(file -> file.name().endsWith(".parquet"))
        .toList();
  }

  /** A table's files on one day. */
  public List<Location> files(String table, LocalDate day) {
    return root.child(table).child(Partition.of(day)).list().stream()
        .filter(file -> file.name().endsWith(".parquet"))
        .toList();
  }

  /** The tables that have a file on a day. */
  public List<String> tablesOf(LocalDate day) {
    return tables().stream()
        .map(Location::name)
        .filter(table -> !files(table, day).isEmpty())
        .toList();
  }

  /** What is ours, and no input even where the archive holds it, with links followed. */
  public List<Location> ownEntries() {
    if (!root.exists()) {
      return List.of();
    }
    Location real = root.resolved();
    return root.entries().stream()
        .filter(entry -> OWN.matcher(entry.location().name()).matches() && entry.status() != null)
        .map(
            entry ->
                entry.isLink() ? entry.location().resolved() : real.child(entry.location().name()))
        .toList();
  }

  /** Whether a path, which need not exist, is or lies in one of {@link #ownEntries}. */
  public boolean owns(Location path) {
    Location existing = path;
    while (existing.isLocal() && !existing.exists()) {
      existing = Location.of(existing.parent().path());
    }
    String real = (existing.isLocal() ? existing.resolved() : existing).path() + "/";
    return ownEntries().stream().anyMatch(own -> real.startsWith(own.path() + "/"));
  }

  /**
   * Every file of a day in a table's folder or among the manifests, named by its path below the
   * root.
   */
  public SortedMap<LocalDate, List<InputFile>> listByDay() {
    List<Location> folders =
        (root.exists() ? root.entries() : List.<Location.Entry>of())
            .stream()
                .filter(Location.Entry::isFolder)
                .map(Location.Entry::location)
                .filter(
                    folder -> TABLE.matcher(folder.name()).matches() || folder.equals(manifests()))
                .toList();
    SortedMap<LocalDate, List<InputFile>> days = new TreeMap<>();
    // Five years of science are 200,000 files.
    folders.parallelStream()
        .flatMap(folder -> listPartitions(folder).entrySet().stream())
        .forEachOrdered(
            files ->
                Partition.dayOf(new Location(files.getKey()))
                    .ifPresent(
                        day ->
                            days.computeIfAbsent(day, key -> new ArrayList<>())
                                .addAll(files.getValue())));
    days.values().forEach(files -> files.sort(Comparator.comparing(InputFile::name)));
    return days;
  }

  /** By the path of their day's folder, or of the manifest itself. */
  private static Map<String, List<InputFile>> listPartitions(Location folder) {
    Map<String, List<InputFile>> byPartition = new HashMap<>();
    int start = folder.path().length() - folder.name().length();
    for (Location.Entry entry : folder.filesBelow()) {
      String path = entry.location().path();
      int end = path.indexOf('/', folder.path().length() + 1);
      Location.Status status = entry.status();
      if (status != null) {
        byPartition
            .computeIfAbsent(end < 0 ? path : path.substring(0, end), key -> new ArrayList<>())
            .add(InputFile.of(path.substring(start), entry.location(), status));
      }
    }
    return byPartition;
  }
}
