package pdgs.jobs.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import pdgs.base.Digests;
import pdgs.base.Failure;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.Json;
import pdgs.text.SealedJson;

/**
 * What {@code configure} records in {@code _settings}.
 *
 * @param options the values of each, by its name
 * @param files those of an auxiliary option by its name, the newest first; those of a mission file
 *     or of definitions by their path
 */
public record Configuration(
    SortedMap<String, List<String>> options, SortedMap<String, List<Copy>> files) {
  /** That of a folder that was never configured. */
  public static final Configuration NONE = new Configuration(new TreeMap<>(), new TreeMap<>());

  private static final int MAX_BYTES = 64 << 20;

  /** A file that was read from a path, and is kept under its hash. */
  public record Copy(String path, String sha256) {
    Location in(ProductTree products) {
      return products.settings().child("files").child(sha256);
    }

    /** Empty if it is missing or damaged. */
    Optional<byte[]> content(ProductTree products) {
      Location.Status status = in(products).status();
      return status == null || !status.isFile() || status.size() > MAX_BYTES
          ? Optional.empty()
          : Optional.of(in(products).readAll(MAX_BYTES))
              .filter(bytes -> Digests.sha256(bytes).equals(sha256));
    }
  }

  public boolean exists() {
    return !options.isEmpty();
  }

  public List<String> option(String name) {
    return options.getOrDefault(name, List.of());
  }

  public List<Copy> copies(String key) {
    return files.getOrDefault(key, List.of());
  }

  public Configuration without(Collection<String> names) {
    Configuration rest = new Configuration(new TreeMap<>(options), new TreeMap<>(files));
    rest.options.keySet().removeAll(names);
    rest.files.keySet().removeAll(names);
    return rest;
  }

  private static Location file(ProductTree products) {
    return products.settings().child("settings.json");
  }

  /** Fails if the folder was configured, and its record is now damaged or missing. */
  public static Configuration read(ProductTree products) {
    Location file = file(products);
    String remedy =
        "restore it from a backup, or give 'pdgs configure "
            + products.root()
            + "' all the options again";
    Location.Status root = products.root().status();
    if (root == null
        || !root.isFolder()
        || !(products.settings().exists() || products.configuredMark().exists())) {
      return NONE;
    }
    if (file.exists()) {
      return of(SealedJson.read(file, MAX_BYTES, remedy));
    }
    return file.drafts().stream()
        .map(draft -> draft.readAll(MAX_BYTES))
        .filter(SealedJson::isIntact)
        .map(bytes -> of(Json.parse(bytes)))
        .findFirst()
        .orElseThrow(() -> new Failure(file + " is missing; " + remedy));
  }

  private static Configuration of(JsonNode json) {
    Configuration read = new Configuration(new TreeMap<>(), new TreeMap<>());
    Json.entries(json.path("options"))
        .forEach((name, values) -> read.options.put(name, Json.texts(values)));
    Json.entries(json.path("files"))
        .forEach(
            (key, copies) ->
                read.files.put(
                    key,
                    Json.elements(copies)
                        .map(
                            copy ->
                                new Copy(copy.path("path").asText(), copy.path("sha256").asText()))
                        .toList()));
    return read;
  }

  public ObjectNode json() {
    ObjectNode json = Json.object();
    ObjectNode values = json.putObject("options");
    options.forEach((name, each) -> values.set(name, Json.array(each)));
    ObjectNode all = json.putObject("files");
    files.forEach(
        (key, copies) -> {
          ArrayNode list = all.putArray(key);
          copies.forEach(
              copy -> list.addObject().put("path", copy.path).put("sha256", copy.sha256));
        });
    return json;
  }

  /** Names each copy that is missing or damaged. */
  public List<String> problems(ProductTree products) {
    return files.values().stream()
        .flatMap(List::stream)
        .filter(copy -> copy.content(products).isEmpty())
        .map(copy -> damage(products, copy))
        .toList();
  }

  static String damage(ProductTree products, Copy copy) {
    return copy.in(products)
        + ", the folder's copy of "
        + copy.path
        + ", is missing or damaged; restore it from a backup, or give that file to 'pdgs configure "
        + products.root()
        + "' again";
  }

  /**
   * Writes whatever the folder lacks of it. The copies come first, so a kill leaves the old record
   * whole.
   */
  void write(ProductTree products, Map<String, byte[]> contents) {
    for (Copy copy : files.values().stream().flatMap(List::stream).toList()) {
      byte[] bytes = contents.get(copy.sha256);
      if (bytes != null && copy.content(products).isEmpty()) {
        copy.in(products).replace(bytes);
      }
    }
    Location file = file(products);
    if (!file.exists() || !Arrays.equals(file.readAll(MAX_BYTES), SealedJson.bytes(json()))) {
      SealedJson.replace(file, json());
      file.drafts().forEach(Location::delete);
    }
    if (!products.configuredMark().exists()) {
      products.configuredMark().write("{}\n".getBytes(UTF_8));
    }
  }
}
