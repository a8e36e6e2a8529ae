package pdgs.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import pdgs.base.Digests;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.Tally;
import pdgs.level0.StoreIndex;
import pdgs.mission.MissionSource;
import pdgs.products.ProductFile;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.table.Table;
import pdgs.time.Utc;

/** The record of how a day was built, and of its files. docs/products.md lists its keys. */
public record Manifest(JsonNode json) {
  private static final int MAX_BYTES = 64 << 20;

  /**
   * A store that was read. One that is not the day's {@code own} only gave its join or gaps their
   * other side.
   */
  public record Input(String path, String sha256, boolean own) {}

  /** A product file, by its path below the root. */
  public record File(String path, long rows, long bytes, String sha256) {}

  static Manifest of(Job job, DayPlan plan, List<ProductFile> files, Tally tally) {
    ObjectNode json =
        Json.object()
            .put("format_version", Table.FORMAT_VERSION)
            .put("software_version", Release.VERSION)
            .put("date", plan.date().toString())
            .put("baseline", job.baseline().isEmpty() ? null : job.baseline());
    json.set("settings", settings(job, plan.day()));
    ArrayNode inputs = json.putArray("inputs");
    plan.own().forEach(store -> inputs.add(input(store, "own")));
    plan.context().forEach(store -> inputs.add(input(store, "context")));
    ArrayNode outputs = json.putArray("outputs");
    files.forEach(
        file ->
            outputs
                .addObject()
                .put("path", file.path())
                .put("rows", file.rows())
                .put("bytes", file.bytes())
                .put("sha256", file.sha256()));
    json.set("apids", Summary.apids(tally));
    plan.fingerprints().forEach(json.putArray("fingerprints")::add);
    return new Manifest(json);
  }

  private static ObjectNode settings(Job job, int day) {
    MissionSource mission = job.mission();
    String eop = job.level1().earthOrientation().name();
    List<Utc.Step> leaps = mission.utc().steps();
    ObjectNode settings =
        Json.object()
            .put("digest", job.digest(day))
            .put("mission", mission.name())
            .put("max_gap", job.level1().maxGapNs() / 1e9)
            .put("eop", eop.isEmpty() ? null : eop)
            .put("last_leap_second", leaps.get(leaps.size() - 1).date().minusDays(1).toString());
    ObjectNode definitions = settings.putObject("files");
    mission.files().forEach((name, text) -> definitions.put(name, Digests.sha256(text)));
    Document kernel = mission.clockKernel();
    ObjectNode clock =
        settings
            .putObject("clock")
            .put(
                "source",
                kernel != null
                    ? "kernel"
                    : mission.mission().clockIsNominal() ? "nominal epoch" : "synchronised");
    if (kernel != null) {
      clock.put("file", kernel.name()).put("sha256", Digests.sha256(kernel.text()));
    }
    return settings;
  }

  private static ObjectNode input(StoreIndex entry, String role) {
    InputFile file = entry.store().file();
    return Json.object()
        .put("name", file.name())
        .put("path", file.location().path())
        .put("bytes", file.size())
        .put("sha256", entry.sha256())
        .put("format", entry.store().format().toString())
        .put("role", role);
  }

  public static Manifest read(Location file) {
    JsonNode json = Json.parse(file.readText(MAX_BYTES));
    if (!json.path("format_version").isInt() || !json.path("outputs").isArray()) {
      throw new Failure(file + " is not a manifest; remove it, and build that day again");
    }
    if (json.path("format_version").asInt() > Table.FORMAT_VERSION) {
      throw new Failure(
          file + " has format version " + json.path("format_version") + "; use a newer pdgs");
    }
    return new Manifest(json);
  }

  byte[] bytes() {
    return Json.text(json).getBytes(UTF_8);
  }

  public String baseline() {
    return json.path("baseline").asText("");
  }

  String digest() {
    return json.path("settings").path("digest").asText();
  }

  Set<String> fingerprints() {
    return elements("fingerprints").map(JsonNode::asText).collect(Collectors.toSet());
  }

  List<Input> inputs() {
    return elements("inputs")
        .map(
            input ->
                new Input(
                    input.path("path").asText(),
                    input.path("sha256").asText(),
                    input.path("role").asText().equals("own")))
        .toList();
  }

  public List<File> outputs() {
    return elements("outputs")
        .map(
            file ->
                new File(
                    file.path("path").asText(),
                    file.path("rows").asLong(),
                    file.path("bytes").asLong(),
                    file.path("sha256").asText()))
        .toList();
  }

  /** Each APID's share of its packets that are there. */
  Map<String, Double> completeness() {
    Map<String, Double> shares = new LinkedHashMap<>();
    json.path("apids")
        .properties()
        .forEach(
            apid -> shares.put(apid.getKey(), apid.getValue().path("completeness").asDouble()));
    return shares;
  }

  private Stream<JsonNode> elements(String key) {
    return StreamSupport.stream(json.path(key).spliterator(), false);
  }
}
