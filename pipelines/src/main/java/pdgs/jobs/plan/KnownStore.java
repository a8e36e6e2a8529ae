package pdgs.jobs.plan;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.manifest.ListedStore;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.Removals;
import pdgs.products.ProductTree;

/**
 * The store that a user names: every content that the manifests know under that name. It is the
 * same store when renamed or gzipped. But a twin, which has its packets and stood beside it, is
 * another.
 */
public final class KnownStore {
  private record Version(String name, String sha256, String packetSum) {
    static Version of(ListedStore store) {
      return new Version(store.name(), store.sha256(), store.packetSum());
    }

    boolean hasContentOf(Version other) {
      return (!sha256.isEmpty() && sha256.equals(other.sha256))
          || (!packetSum.isEmpty() && packetSum.equals(other.packetSum));
    }

    boolean hasNameOf(Version other) {
      return StoreMatcher.unzipped(name).equals(StoreMatcher.unzipped(other.name));
    }
  }

  private final String name;
  private final boolean byName;
  private final Set<Version> versions = new HashSet<>();
  private final Set<Version> twinned = new HashSet<>();

  /** {@code typed} is a source's name, a path that ends in one, or a SHA-256. */
  public KnownStore(ProductTree products, String typed, Collection<PublishedDay> days) {
    Set<String> known = new TreeSet<>();
    List<List<Version>> byDay = new ArrayList<>();
    for (PublishedDay day : days) {
      if (day.manifest() == null) {
        throw new Failure(
            day.refusal()
                .orElse(
                    day.day()
                        + " has no manifest, so its stores are not known; run 'pdgs daily' first"));
      }
      List<Version> listed =
          ListedStore.all(Manifest.json(products.manifest(day.day()))).map(Version::of).toList();
      listed.forEach(each -> known.add(each.name));
      known.addAll(day.manifest().carried());
      byDay.add(listed);
    }
    String resolved = resolve(typed, known);
    byDay.stream()
        .flatMap(List::stream)
        .filter(each -> each.name.equals(resolved) || each.sha256.equalsIgnoreCase(resolved))
        .forEach(versions::add);
    byName = known.contains(resolved);
    if (!byName && versions.isEmpty()) {
      throw new Failure(
          "--store: "
              + Text.unknown("store", typed, known)
              + "; the names are those of source_file");
    }
    name =
        byName ? resolved : versions.stream().map(Version::name).sorted().findFirst().orElseThrow();
    byDay.forEach(this::findTwins);
  }

  private static String resolve(String typed, Set<String> known) {
    if (known.contains(typed)) {
      return typed;
    }
    List<String> alike =
        known.stream()
            .filter(name -> name.endsWith("/" + typed) || typed.endsWith("/" + name))
            .toList();
    if (alike.size() > 1) {
      throw new Failure(
          "--store: "
              + typed
              + " could be "
              + alike.get(0)
              + " or "
              + alike.get(1)
              + "; give the whole name");
    }
    // A store that was gzipped after its days were built is known by its earlier name.
    String plain = StoreMatcher.unzipped(typed);
    return !alike.isEmpty() ? alike.get(0) : plain.equals(typed) ? typed : resolve(plain, known);
  }

  /**
   * Looks for twins in the archive too. An exact copy makes no day due, so no manifest need know of
   * it.
   */
  public void meet(List<IndexEntry> stores) {
    findTwins(
        stores.stream()
            .map(each -> new Version(each.file().name(), each.content().sha256(), each.packetSum()))
            .toList());
  }

  private void findTwins(List<Version> together) {
    for (Version own : versions) {
      List<Version> alike = together.stream().filter(own::hasContentOf).toList();
      if (alike.stream().anyMatch(own::hasNameOf) && !alike.stream().allMatch(own::hasNameOf)) {
        twinned.add(own);
      }
    }
  }

  public String name() {
    return name;
  }

  public long contents() {
    return versions.stream().map(Version::sha256).distinct().count();
  }

  /** What a day's rows call it. */
  Set<String> namesIn(JsonNode manifest) {
    Removals own = Removals.NONE.withdrawing(keys());
    return Stream.concat(
            byName ? Stream.of(name) : Stream.empty(),
            ListedStore.all(manifest).filter(each -> each.isWithdrawn(own)).map(ListedStore::name))
        .collect(Collectors.toSet());
  }

  /** As {@link Removals#withdrawn} has them. */
  public Map<String, String> keys() {
    Map<String, String> keys = new TreeMap<>();
    for (Version each : versions) {
      (twinned.contains(each)
              ? List.of(each.name + " " + each.sha256)
              : List.of(each.sha256, each.packetSum))
          .forEach(key -> keys.put(key, each.name));
    }
    keys.remove("");
    return keys;
  }
}
