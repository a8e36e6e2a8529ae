package pdgs.tools.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.manifest.DaySpan;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.Revisions;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.Partition;
import pdgs.text.Json;
import pdgs.tools.sql.Interval;

/**
 * Writes a STAC 1.1 collection, with an item for each day and an asset for each file. The
 * collection also lists the items that earlier exports left in its folder, as long as their days
 * are there.
 */
public record StacCollection(
    Selection selection, Location folder, String id, Consumer<String> warnings) {
  private static final String VERSION = "1.1.0";
  private static final String COLLECTION = "collection.json";
  private static final Pattern ITEM = Pattern.compile("\\d{4}-\\d\\d-\\d\\d\\.json");
  private static final int MAX_ITEM_BYTES = 64 << 20;

  /** A new collection is named after the products' folder. One that is there keeps its name. */
  public static StacCollection in(Location folder, Selection selection, Consumer<String> warnings) {
    String name = selection.products().root().name();
    Location earlier = folder.child(COLLECTION);
    return new StacCollection(
        selection,
        folder,
        earlier.exists() ? read(earlier).path("id").asText(name) : name,
        warnings);
  }

  /** Says what it wrote. */
  public String write() {
    ProductTree products = selection.products();
    Revisions revisions = Revisions.published(products);
    Set<String> present = new HashSet<>();
    int written = 0;
    for (LocalDate day : products.days()) {
      if (selection.covers(day) && day.equals(Partition.UNDATED)) {
        warnings.accept(
            "left out " + day + ", since an item needs a time, and its packets have none");
      } else if (selection.covers(day) && products.manifest(day).exists()) {
        write(day + ".json", item(day, Manifest.read(products.manifest(day)), revisions));
        written++;
      }
      present.add(day + ".json");
    }
    List<Location> items = new ArrayList<>();
    for (Location file :
        folder.list().stream().filter(file -> ITEM.matcher(file.name()).matches()).toList()) {
      if (present.contains(file.name())) {
        items.add(file);
      } else if (read(file).path("collection").asText().equals(id())) {
        file.delete();
      }
    }
    if (items.isEmpty() && !folder.child(COLLECTION).exists()) {
      throw new Failure(
          products.root() + " has no day with a time to export; check the folder, --from and --to");
    }
    write(COLLECTION, collection(items));
    return "Wrote "
        + Text.count(written, "item")
        + "; "
        + folder.child(COLLECTION)
        + " lists "
        + items.size();
  }

  private static JsonNode read(Location item) {
    return Json.parse(item.readAll(MAX_ITEM_BYTES));
  }

  private void write(String name, ObjectNode json) {
    byte[] bytes = Json.text(json).getBytes(UTF_8);
    folder.child(name).replace(bytes);
  }

  private ObjectNode item(LocalDate day, Manifest manifest, Revisions revisions) {
    ObjectNode item =
        Json.object()
            .put("type", "Feature")
            .put("stac_version", VERSION)
            .put("id", day.toString())
            .put("collection", id());
    Instant midnight = day.atStartOfDay(ZoneOffset.UTC).toInstant();
    DaySpan span =
        manifest
            .span(selection.products())
            .orElse(new DaySpan(midnight, midnight.plusSeconds(86_399)));
    ObjectNode properties =
        item.putObject("properties")
            .put("datetime", span.first().toString())
            .put("start_datetime", span.first().toString())
            .put("end_datetime", span.last().toString())
            .put("mission", manifest.mission().name())
            .put("pdgs:baseline", manifest.baseline().isEmpty() ? null : manifest.baseline());
    revisions
        .last(day)
        .ifPresent(
            last ->
                properties
                    .put("updated", last.time().toString())
                    .put("pdgs:revision", last.number()));
    TrackLines track = new TrackLines();
    new Level1Series(
            Level1Series.Kind.ORBIT,
            new Selection(selection.products(), Interval.ALL, day::equals),
            OptionalLong.empty())
        .read(
            List.of("longitude", "latitude"),
            (epoch, row) -> track.add(epoch.gpsNs(), row.getDouble(0), row.getDouble(1)));
    track.writeTo(item);
    ArrayNode links = item.putArray("links");
    List.of("root", "parent", "collection")
        .forEach(relation -> link(links, relation, COLLECTION, "application/json"));
    ObjectNode assets = item.putObject("assets");
    for (String table : manifest.tables()) {
      List<Manifest.File> files = manifest.files(table);
      for (int i = 0; i < files.size(); i++) {
        Manifest.File file = files.get(i);
        assets
            .putObject(i == 0 ? table : table + "-" + i)
            .put("href", selection.products().root().child(file.path()).uriFrom(folder))
            .put("type", "application/vnd.apache.parquet")
            .put("title", table)
            .put("pdgs:rows", file.rows())
            .put("pdgs:bytes", file.bytes())
            .put("pdgs:sha256", file.sha256())
            .putArray("roles")
            .add("data");
      }
    }
    return item;
  }

  private static void link(ArrayNode links, String relation, String name, String type) {
    links.addObject().put("rel", relation).put("href", "./" + name).put("type", type);
  }

  private ObjectNode collection(List<Location> items) {
    ObjectNode collection =
        Json.object()
            .put("type", "Collection")
            .put("stac_version", VERSION)
            .put("id", id())
            .put("description", "Level-0 and level-1 products of pdgs, an item for each UTC day.")
            .put("license", "other");
    ArrayNode links = collection.putArray("links");
    link(links, "root", COLLECTION, "application/json");
    DoubleSummaryStatistics east = new DoubleSummaryStatistics();
    DoubleSummaryStatistics north = new DoubleSummaryStatistics();
    List<JsonNode> spans = new ArrayList<>();
    for (Location file : items) {
      JsonNode item = read(file);
      if (!item.path("collection").asText().equals(id())) {
        throw new Failure(
            file + " is damaged, or of another collection; remove it, or export that day again");
      }
      link(links, "item", file.name(), "application/geo+json");
      spans.add(item.path("properties"));
      for (int i = 0; i < item.path("bbox").size(); i++) {
        (i % 2 == 0 ? east : north).accept(item.path("bbox").path(i).asDouble());
      }
    }
    ObjectNode extent = collection.putObject("extent");
    ArrayNode box = extent.putObject("spatial").putArray("bbox").addArray();
    (east.getCount() == 0
            ? List.of(-180.0, -90.0, 180.0, 90.0)
            : List.of(east.getMin(), north.getMin(), east.getMax(), north.getMax()))
        .forEach(box::add);
    extent
        .putObject("temporal")
        .putArray("interval")
        .addArray()
        .add(spans.isEmpty() ? null : spans.get(0).get("start_datetime"))
        .add(spans.isEmpty() ? null : spans.get(spans.size() - 1).get("end_datetime"));
    return collection;
  }
}
