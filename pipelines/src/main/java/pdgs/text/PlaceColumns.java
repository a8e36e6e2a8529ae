package pdgs.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import pdgs.base.Failure;
import pdgs.base.Text;

/** Which of a result's columns place its rows on a map. */
public record PlaceColumns(int latitude, int longitude) {
  public static Optional<PlaceColumns> find(List<String> columns) {
    List<String> names = columns.stream().map(Text::lower).toList();
    for (String name : List.of("latitude", "longitude")) {
      if (names.indexOf(name) != names.lastIndexOf(name)
          && names.containsAll(List.of("latitude", "longitude"))) {
        throw new Failure(
            "the result has two columns named "
                + name
                + ", so its rows have two places; rename one with 'as'");
      }
    }
    return Optional.of(new PlaceColumns(names.indexOf("latitude"), names.indexOf("longitude")))
        .filter(found -> found.latitude >= 0 && found.longitude >= 0);
  }

  public static PlaceColumns of(List<String> columns) {
    return find(columns)
        .orElseThrow(
            () ->
                new Failure(
                    "a map needs columns named latitude and longitude; name them with 'as'"));
  }

  /** A point, or JSON's null for a row with no place. */
  String geometry(List<JsonNode> row) {
    JsonNode north = row.get(latitude);
    JsonNode east = row.get(longitude);
    if (north.isNull() || east.isNull() || Double.isNaN(north.asDouble() + east.asDouble())) {
      return "null";
    }
    if (!north.isNumber()
        || !east.isNumber()
        || Math.abs(north.asDouble()) > 90
        || Math.abs(east.asDouble()) > 360) {
      throw new Failure(
          Text.printable(
              "latitude "
                  + Text.shortened(north.toString())
                  + " and longitude "
                  + Text.shortened(east.toString())
                  + " are no place in degrees"));
    }
    return "{\"type\":\"Point\",\"coordinates\":["
        + Math.IEEEremainder(east.asDouble(), 360)
        + ","
        + north.asDouble()
        + "]}";
  }
}
