package pdgs.jobs.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.manifest.ApidSum;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.Removals;
import pdgs.level0.index.Withdrawn;
import pdgs.products.ProductTree;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.table.TableReader;
import pdgs.text.Json;
import pdgs.time.GpsTime;

/**
 * One store, as a folder's manifests know it: every version under its name, and every name of
 * those.
 */
public final class StoreWithdrawal {
  /**
   * What a day loses.
   *
   * @param packets the rows of its level 0 that go, unless a store that is still there gives them
   * @param undecided the stores that have gone, and may have given some of those too
   */
  public record Day(Withdrawn rows, long packets, Set<String> undecided) {}

  private final ProductTree products;
  private final SortedMap<LocalDate, JsonNode> manifests = new TreeMap<>();
  private final SortedMap<String, String> hashes = new TreeMap<>();
  private final Set<String> names = new HashSet<>();

  /** {@code store} is a source's name, a path that ends in one, or a SHA-256. */
  public StoreWithdrawal(ProductTree products, String store, Collection<PublishedDay> days) {
    this.products = products;
    Set<String> known = new TreeSet<>();
    for (PublishedDay day : days) {
      if (day.manifest() == null) {
        throw new Failure(
            day.refusal()
                .orElse(
                    day.day()
                        + " has no manifest, so its stores are not known; run 'pdgs daily' first"));
      }
      day.manifest().inputs().forEach(input -> known.add(input.name()));
      known.addAll(day.manifest().carried());
    }
    String name = resolve(store, known);
    // Every manifest is read twice, since together they can be larger than the heap.
    for (PublishedDay day : days) {
      stores(Manifest.json(products.manifest(day.day())))
          .filter(each -> name(each).equals(name) || hash(each).equals(Text.lower(name)))
          .filter(each -> !hash(each).isEmpty())
          .forEach(each -> hashes.put(hash(each), name(each)));
    }
    if (known.contains(name)) {
      names.add(name);
    } else if (hashes.isEmpty()) {
      throw new Failure(
          "--store: "
              + Text.unknown("store", store, known)
              + "; the names are those of source_file");
    }
    for (PublishedDay day : days) {
      JsonNode json = Manifest.json(products.manifest(day.day()));
      Set<String> own = namesIn(json);
      if (Stream.concat(ownInputs(json), Json.elements(json.path("carried")))
          .anyMatch(each -> own.contains(name(each)))) {
        manifests.put(day.day(), json);
      }
    }
  }

  private static String resolve(String store, Set<String> known) {
    List<String> alike =
        known.stream()
            .filter(name -> name.endsWith("/" + store) || store.endsWith("/" + name))
            .toList();
    if (known.contains(store) || alike.isEmpty()) {
      return store;
    }
    if (alike.size() > 1) {
      throw new Failure(
          "--store: "
              + store
              + " could be "
              + alike.get(0)
              + " or "
              + alike.get(1)
              + "; give the whole name");
    }
    return alike.get(0);
  }

  private static String name(JsonNode store) {
    return store.path("name").asText();
  }

  private static String hash(JsonNode store) {
    return store.path("sha256").asText("");
  }

  private static Stream<JsonNode> ownInputs(JsonNode manifest) {
    return Json.elements(manifest.path("inputs"))
        .filter(input -> input.path("role").asText().equals("own"));
  }

  /**
   * The stores that have given a day records, whether or not they were there when it was last
   * built.
   */
  public static Stream<JsonNode> stores(JsonNode manifest) {
    return Stream.concat(ownInputs(manifest), Json.elements(manifest.path("gone")));
  }

  /** What a day's rows call the store. */
  private Set<String> namesIn(JsonNode manifest) {
    return Stream.concat(
            names.stream(),
            stores(manifest)
                .filter(each -> hashes.containsKey(hash(each)))
                .map(StoreWithdrawal::name))
        .collect(Collectors.toSet());
  }

  /** The name of each version, by its hash. */
  public SortedMap<String, String> hashes() {
    return hashes;
  }

  public String name() {
    return Stream.concat(names.stream(), hashes.values().stream()).findFirst().orElseThrow();
  }

  public Set<LocalDate> days() {
    return manifests.keySet();
  }

  /** The stores of its days that are still where they were read, under the names that they had. */
  public List<InputFile> storesInPlace() {
    Map<Location, InputFile> files = new TreeMap<>();
    for (JsonNode input :
        manifests.values().stream().flatMap(json -> Json.elements(json.path("inputs"))).toList()) {
      Location location = new Location(input.path("path").asText());
      try {
        Location.Status status = location.status();
        if (status != null && status.isFile() && status.size() == input.path("bytes").asLong()) {
          files.put(location, InputFile.of(name(input), location, status));
        }
      } catch (Failure unreadable) {
        // Like a member of a ZIP, it counts as gone.
      }
    }
    return files.values().stream().sorted(Comparator.comparing(InputFile::name)).toList();
  }

  /** {@code removals} includes this store, and {@code level0} has none of them among its stores. */
  public Day of(LocalDate day, Removals removals, PublishedLevel0 level0) {
    JsonNode json = requireNonNull(manifests.get(day));
    List<JsonNode> others =
        stores(json).filter(each -> !removals.withdrawn().containsKey(hash(each))).toList();
    Set<String> going = namesIn(json);
    // An earlier withdrawal's rows stayed for the sake of another store, which may be this one.
    removals.withdrawn().values().stream()
        .filter(name -> others.stream().noneMatch(each -> name(each).equals(name)))
        .forEach(going::add);
    Collection<Map<Integer, ApidSum>> present = level0.planner(Set.of()).plan(day).sums().values();
    List<SharedPackets.Gone> gone =
        others.stream()
            .filter(each -> each.has("apids") && !level0.matcher().has(hash(each)))
            .map(
                each ->
                    new SharedPackets.Gone(
                        name(each), notGiven(ApidSum.read(each.path("apids")), present)))
            .toList();
    List<Location> packets = products.files(Manifest.PACKETS, day);
    SharedPackets evidence = new SharedPackets(packets, going, gone);
    Withdrawn rows = new Withdrawn(false, going, evidence.shared);
    long count = count(packets, rows);
    Set<String> undecided = new TreeSet<>(evidence.undecided);
    if (count > 0) {
      undecided.addAll(withoutSums(json, going, others, level0.matcher()));
    }
    return new Day(rows, count, undecided);
  }

  /** A store that has only been gzipped has gone by its hash, and is there by its packets. */
  private static Map<Integer, ApidSum> notGiven(
      Map<Integer, ApidSum> sums, Collection<Map<Integer, ApidSum>> present) {
    Map<Integer, ApidSum> rest = new TreeMap<>(sums);
    rest.entrySet()
        .removeIf(
            sum ->
                present.stream()
                    .anyMatch(store -> sum.getValue().isOfSamePackets(store.get(sum.getKey()))));
    return rest;
  }

  /**
   * The gone stores that an earlier release read. A packet names the first store that gave it, so
   * one that was read before this store shares no row that names this one.
   */
  private static Set<String> withoutSums(
      JsonNode manifest, Set<String> going, List<JsonNode> others, StoreMatcher matcher) {
    List<JsonNode> before =
        ownInputs(manifest).takeWhile(each -> !going.contains(name(each))).toList();
    Set<String> doubtful = new TreeSet<>();
    manifest.path("carried").forEach(each -> doubtful.add(name(each)));
    doubtful.removeAll(going);
    others.forEach(each -> doubtful.remove(name(each)));
    others.stream()
        .filter(each -> !each.has("apids") && !matcher.has(hash(each)) && !before.contains(each))
        .forEach(each -> doubtful.add(name(each)));
    return doubtful;
  }

  private static long count(List<Location> packets, Withdrawn rows) {
    long count = 0;
    for (Location file : packets) {
      try (TableReader row = new TableReader(file, List.of("source_file", "apid", "gps_ns"))) {
        while (row.next()) {
          long time = row.isNull(2) ? GpsTime.NONE : row.getLong(2);
          count += rows.takes(new String(row.getBytes(0), UTF_8), row.getInt(1), time) ? 1 : 0;
        }
      }
    }
    return count;
  }
}
