package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.stream.Stream;
import pdgs.ingest.store.StoreFormat;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.Partition;
import pdgs.text.Json;

/** A store that has given a day records, as the day's manifest lists it. */
public record ListedStore(JsonNode json) {
  /** Those that were there when the day was last built. */
  public static Stream<ListedStore> own(JsonNode manifest) {
    return Json.elements(manifest.path("inputs"))
        .filter(input -> input.path("role").asText().equals("own"))
        .map(ListedStore::new);
  }

  /** Those, and the ones that had gone by then. */
  public static Stream<ListedStore> all(JsonNode manifest) {
    return Stream.concat(own(manifest), Json.elements(manifest.path("gone")).map(ListedStore::new));
  }

  /** Those that gave another folder the day of one of its level-0 files. */
  public static Stream<ListedStore> behind(Location level0) {
    Location root = level0;
    for (int up = 0; up < 3; up++) {
      root = Location.of(root.parent().path());
    }
    return Partition.dayOfFile(level0)
        .map(new ProductTree(root)::manifest)
        .filter(Location::exists)
        .map(Manifest::json)
        .stream()
        .flatMap(ListedStore::all)
        .filter(store -> !store.isLevel0());
  }

  public boolean isLevel0() {
    return json.path("format").asText().equals(StoreFormat.LEVEL_0.toString());
  }

  public String name() {
    return json.path("name").asText();
  }

  public String sha256() {
    return json.path("sha256").asText("");
  }

  /** Empty where an earlier release read it, as its sums are. */
  public String packetSum() {
    return json.path("packet_sum").asText("");
  }

  public Map<Integer, ApidSum> sums() {
    return ApidSum.read(json.path("apids"));
  }

  public boolean isWithdrawn(Removals removals) {
    return removals.isWithdrawn(name(), sha256(), packetSum());
  }

  public ObjectNode only(String... keys) {
    return json.<ObjectNode>deepCopy().retain(keys);
  }
}
