package pdgs.products;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import pdgs.base.Failure;
import pdgs.storage.FileInput;
import pdgs.storage.Location;

/** Holds the names of product files against the manifests. It opens none, so every reader can. */
public final class ManifestListing {
  private static final JsonFactory JSON = new JsonFactory();

  private ManifestListing() {}

  /** Each way in which some tables differ from their manifests, on days that have one. */
  public static List<String> differences(
      ProductTree tree, Predicate<String> tables, Predicate<LocalDate> days) {
    List<String> differences = new ArrayList<>();
    Set<LocalDate> known = new LinkedHashSet<>();
    Set<Location> listed = new LinkedHashSet<>();
    for (LocalDate day : tree.days(tree.manifests().name())) {
      if (days.test(day) && tree.manifest(day).exists()) {
        try {
          paths(tree.manifest(day)).stream()
              .filter(path -> tables.test(path.split("/", -1)[0]))
              .forEach(path -> listed.add(tree.root().child(path)));
          known.add(day);
        } catch (IOException | Failure e) {
          differences.add("cannot read " + tree.manifest(day) + ", so rows may be missing");
        }
      }
    }
    for (String table : tree.tables().stream().map(Location::name).filter(tables).toList()) {
      for (Location file : tree.files(table, known::contains)) {
        if (!listed.remove(file)) {
          differences.add(file + " is in no manifest, and may double rows");
        }
      }
    }
    listed.forEach(file -> differences.add(file + " is in its day's manifest, but is missing"));
    return differences;
  }

  /** Streams, since a mission has thousands of manifests and most of each is of no use here. */
  private static List<String> paths(Location manifest) throws IOException {
    try (FileInput in = manifest.open(0);
        JsonParser json = JSON.createParser(in)) {
      json.nextToken();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        if (json.nextToken() == JsonToken.START_ARRAY && key.equals("outputs")) {
          List<String> paths = new ArrayList<>();
          while (json.nextToken() == JsonToken.START_OBJECT) {
            for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
              if (json.nextToken() == JsonToken.VALUE_STRING && field.equals("path")) {
                paths.add(json.getText());
              }
              json.skipChildren();
            }
          }
          return paths;
        }
        json.skipChildren();
      }
      throw new IOException("no outputs");
    }
  }
}
