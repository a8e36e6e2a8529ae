package pdgs.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * The polygons and lines of a GeoJSON file (RFC 7946). In each point, x is the longitude and y the
 * latitude.
 */
public final class GeoJsonFile {
  public static final int MAX_BYTES = 32 << 20;
  private static final int MAX_POINTS = 1_000_000;
  private static final int MAX_DEPTH = 10;

  /** Each is its outer ring, and then its holes. */
  public final List<List<List<Coordinate>>> polygons = new ArrayList<>();

  public final List<List<Coordinate>> lines = new ArrayList<>();

  private final String name;
  private int points;
  private boolean hasPoints;

  public GeoJsonFile(Document file) {
    name = file.name();
    JsonNode root = Json.parse(file.text().getBytes(UTF_8));
    if (!root.isObject()) {
      throw refusal("it is not GeoJSON, or is cut short");
    }
    String system = root.at("/crs/properties/name").asText("CRS84");
    if (!system.matches("(?i).*(CRS84|\\b4326|\\b4979)")) {
      throw refusal(
          "its coordinates are in " + Text.shortened(system) + "; save it in WGS84 (EPSG:4326)");
    }
    read(root, 0);
  }

  public Failure refusal(String reason) {
    return new Failure(Text.printable(name + ": " + reason));
  }

  /** Whether it also has points or lines, which have no area. */
  public boolean hasMoreThanPolygons() {
    return hasPoints || !lines.isEmpty();
  }

  private void read(JsonNode node, int depth) {
    if (depth > MAX_DEPTH) {
      throw refusal("its collections are nested deeper than the limit of " + MAX_DEPTH);
    }
    String type = node.path("type").asText();
    JsonNode coordinates = node.path("coordinates");
    switch (Text.lower(type)) {
      case "featurecollection" ->
          items(node.path("features"), "features").forEach(each -> read(each, depth + 1));
      case "geometrycollection" ->
          items(node.path("geometries"), "geometries").forEach(each -> read(each, depth + 1));
      case "feature" -> {
        if (!node.path("geometry").isNull()) {
          read(node.path("geometry"), depth + 1);
        }
      }
      case "polygon" -> polygons.add(lines(coordinates));
      case "multipolygon" ->
          items(coordinates, "coordinates").forEach(each -> polygons.add(lines(each)));
      case "linestring" -> lines.add(line(coordinates));
      case "multilinestring" -> lines.addAll(lines(coordinates));
      case "point", "multipoint" -> hasPoints = true;
      default -> throw refusal("'" + Text.shortened(type) + "' is no type of GeoJSON");
    }
  }

  private Stream<JsonNode> items(JsonNode list, String what) {
    if (!list.isArray()) {
      throw refusal("its " + what + " are not lists, nested as their type needs");
    }
    return Json.elements(list);
  }

  private List<List<Coordinate>> lines(JsonNode list) {
    return items(list, "coordinates").map(this::line).toList();
  }

  private List<Coordinate> line(JsonNode list) {
    return items(list, "coordinates").map(this::point).toList();
  }

  private Coordinate point(JsonNode pair) {
    if (++points > MAX_POINTS) {
      throw refusal("it has more than the limit of " + Text.count(MAX_POINTS, "point"));
    }
    JsonNode east = pair.path(0);
    JsonNode north = pair.path(1);
    // Some public sets overshoot the poles by a rounding.
    if (!east.isNumber()
        || !north.isNumber()
        || Math.abs(east.asDouble()) > 360
        || Math.abs(north.asDouble()) > 90 + 1e-6) {
      throw refusal(Text.shortened(pair.toString()) + " is no [longitude, latitude] in degrees");
    }
    return new Coordinate(east.asDouble(), north.asDouble());
  }
}
