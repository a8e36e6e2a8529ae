package pdgs.jobs.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.jobs.manifest.ApidSum;
import pdgs.jobs.manifest.ListedStore;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.Removals;
import pdgs.level0.index.Withdrawn;
import pdgs.products.ProductTree;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.table.TableReader;
import pdgs.text.Json;
import pdgs.time.GpsTime;

/** What the days of a store lose when it is withdrawn. */
public final class StoreWithdrawal {
  /**
   * What a day loses.
   *
   * @param packets the rows of its level 0 that go
   * @param exact if not, the stores that are there may give some of those again
   * @param undecided the stores that have gone, and may have given some of those too
   */
  public record Day(Withdrawn rows, long packets, boolean exact, Set<String> undecided) {}

  private final ProductTree products;
  private final KnownStore store;
  private final SortedMap<LocalDate, JsonNode> manifests = new TreeMap<>();

  public StoreWithdrawal(ProductTree products, KnownStore store, Collection<LocalDate> days) {
    this.products = products;
    this.store = store;
    for (LocalDate day : days) {
      JsonNode json = Manifest.json(products.manifest(day));
      if (isOn(json)) {
        manifests.put(day, json);
      }
    }
  }

  private boolean isOn(JsonNode manifest) {
    Set<String> names = store.namesIn(manifest);
    return Stream.concat(ListedStore.all(manifest).map(ListedStore::name), carried(manifest))
        .anyMatch(names::contains);
  }

  private static Stream<String> carried(JsonNode manifest) {
    return Json.elements(manifest.path("carried")).map(each -> each.path("name").asText());
  }

  /** Those that the store has given records. */
  public List<LocalDate> days() {
    return manifests.keySet().stream()
        .filter(day -> isOn(requireNonNull(manifests.get(day))))
        .toList();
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
          files.put(location, InputFile.of(input.path("name").asText(), location, status));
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
    List<ListedStore> others =
        ListedStore.all(json).filter(each -> !each.isWithdrawn(removals)).toList();
    Set<String> going = store.namesIn(json);
    // An earlier withdrawal's rows stayed for the sake of another store, which may be this one.
    removals.withdrawn().values().stream()
        .filter(name -> others.stream().noneMatch(each -> each.name().equals(name)))
        .forEach(going::add);
    DayPlan plan = level0.planner(Set.of()).plan(day);
    Collection<Map<Integer, ApidSum>> present = plan.sums().values();
    List<ListedStore> absent =
        others.stream()
            .filter(each -> !level0.matcher().has(each.sha256()) && !each.isLevel0())
            .toList();
    List<SharedPackets.Giver> gone =
        absent.stream()
            .map(each -> new SharedPackets.Giver(each.name(), notGiven(each.sums(), present)))
            .toList();
    List<Location> packets = products.files(Manifest.PACKETS, day);
    SharedPackets evidence = new SharedPackets(packets, going, gone);
    Withdrawn rows = new Withdrawn(false, going, evidence.shared);
    // The stores that are there decide by being read again. Their sums only foretell it.
    SharedPackets foretold =
        new SharedPackets(
            packets,
            going,
            plan.own().stream()
                .map(
                    each ->
                        new SharedPackets.Giver(
                            each.file().name(),
                            plan.sums().getOrDefault(each.location(), Map.of())))
                .toList());
    long count =
        count(
            packets,
            new Withdrawn(
                false,
                going,
                Stream.concat(evidence.shared.stream(), foretold.shared.stream()).toList()));
    Set<String> undecided = new TreeSet<>(evidence.undecided);
    if (count > 0) {
      undecided.addAll(withoutSums(json, going, others, absent));
    }
    return new Day(rows, count, foretold.undecided.isEmpty(), undecided);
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
      JsonNode manifest, Set<String> going, List<ListedStore> others, List<ListedStore> absent) {
    List<ListedStore> before =
        ListedStore.own(manifest).takeWhile(each -> !going.contains(each.name())).toList();
    Set<String> doubtful = carried(manifest).collect(Collectors.toCollection(TreeSet::new));
    doubtful.removeAll(going);
    others.forEach(each -> doubtful.remove(each.name()));
    absent.stream()
        .filter(each -> !each.json().has("apids") && !before.contains(each))
        .forEach(each -> doubtful.add(each.name()));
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
