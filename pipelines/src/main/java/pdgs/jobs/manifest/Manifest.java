package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Digests;
import pdgs.base.Failure;
import pdgs.ingest.store.StoreFormat;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Setting;
import pdgs.mission.file.MissionSource;
import pdgs.products.ProductTree;
import pdgs.storage.Content;
import pdgs.storage.Location;
import pdgs.table.Table;
import pdgs.text.Json;
import pdgs.text.SealedJson;

/**
 * The record of how a day was built, and of its files. docs/products.md lists its keys.
 *
 * @param revision 0 where an earlier release wrote it
 * @param builtAfter the folder's last revision when the day was last built
 * @param digest of all the settings
 * @param inForce null where an earlier release wrote it
 * @param auxiliary the options whose files it was built with
 * @param undecoded by periodic table, the packets that did not fit
 * @param lacked the other days whose level 0 could not be read
 * @param readingDigest of what decided which packets a store gave; empty in the first release's
 * @param carried the stores, by name, some of whose rows came from level 0 and not from the store
 * @param completeness each APID's share of its packets that are there
 * @param packets each APID's packets
 * @param coverage by periodic table; null in the first release's
 */
public record Manifest(
    String baseline,
    long revision,
    long builtAfter,
    MissionFiles mission,
    Bridging bridging,
    String digest,
    String readingDigest,
    @Nullable InForce inForce,
    Set<String> auxiliary,
    List<Input> inputs,
    Set<String> carried,
    List<File> outputs,
    Map<Integer, Double> completeness,
    Map<Integer, Long> packets,
    @Nullable Map<String, TableCoverage> coverage,
    Map<String, Long> undecoded,
    @Nullable DaySpan span,
    List<LocalDate> lacked,
    Hashes fingerprints) {
  public static final String PACKETS = "l0_packets";

  private static final int MAX_BYTES = 64 << 20;
  private static final Pattern APID = Pattern.compile("\\d{1,5}");

  /** A store that had records of the day. */
  public record Input(String name, long bytes, Content content, boolean isLevel0) {
    public String sha256() {
      return content.sha256();
    }
  }

  /** A product file, by its path below the root. */
  public record File(String path, long rows, long bytes, String sha256) {
    public String table() {
      return path.substring(0, Math.max(0, path.indexOf('/')));
    }

    public static ArrayNode json(List<File> files) {
      ArrayNode json = Json.array(List.of());
      files.forEach(
          file ->
              json.addObject()
                  .put("path", file.path)
                  .put("rows", file.rows)
                  .put("bytes", file.bytes)
                  .put("sha256", file.sha256));
      return json;
    }
  }

  public List<File> files(String table) {
    return outputs.stream().filter(file -> file.table().equals(table)).toList();
  }

  public SortedSet<String> tables() {
    return outputs.stream().map(File::table).collect(Collectors.toCollection(TreeSet::new));
  }

  /** Whether it has rows of level 1 that this release would make differently. */
  public boolean hasOtherLevel1() {
    return !Collections.disjoint(
            tables(), Set.of("l1_orbit", "l1_attitude_orbit", "l1_telecommands"))
        && (inForce == null || !Job.level1Digest().equals(inForce.digests().get(Setting.LEVEL_1)));
  }

  /** An earlier release's manifest has none, so there the files are asked. */
  public Optional<DaySpan> span(ProductTree products) {
    return inForce != null
        ? Optional.ofNullable(span)
        : DaySpan.of(
            files(PACKETS).stream().map(file -> products.root().child(file.path())).toList());
  }

  public long allPackets() {
    return files(PACKETS).stream().mapToLong(File::rows).sum();
  }

  /**
   * What the user said of the mission.
   *
   * @param hashes of the user's mission, definition and clock files
   * @param definitionVersion of the release's reading of those definitions
   */
  public record MissionFiles(
      String name, List<String> hashes, String lastLeapSecond, int definitionVersion) {
    public static MissionFiles read(JsonNode settings) {
      return new MissionFiles(
          settings.path("mission").asText(""),
          Stream.concat(
                  Json.elements(settings.path("files")),
                  Stream.of(settings.path("clock").path("sha256")))
              .map(JsonNode::asText)
              .sorted()
              .toList(),
          settings.path("last_leap_second").asText(),
          settings.path("definition_version").asInt());
    }

    /** A file's name and place do not count. */
    public boolean isSameAs(MissionFiles other) {
      return (name.equals(other.name)
              || !(MissionSource.isBuiltIn(name) || MissionSource.isBuiltIn(other.name)))
          && hashes.equals(other.hashes)
          && lastLeapSecond.equals(other.lastLeapSecond)
          && definitionVersion == other.definitionVersion;
    }
  }

  /** Hashes of the input that a day depends on. A day of science has thousands. */
  public static final class Hashes {
    private final long[] sorted;

    private Hashes(JsonNode list) {
      sorted =
          Json.elements(list)
              .map(JsonNode::asText)
              .filter(Hashes::isHash)
              .mapToLong(HexFormat::fromHexDigitsToLong)
              .sorted()
              .toArray();
    }

    private static boolean isHash(String text) {
      for (int i = 0; i < text.length(); i++) {
        if (!HexFormat.isHexDigit(text.charAt(i))) {
          return false;
        }
      }
      return text.length() == 16;
    }

    public String digest() {
      ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * sorted.length);
      bytes.asLongBuffer().put(sorted);
      return Digests.sha256(bytes.array());
    }

    public boolean containsAll(Collection<Long> others) {
      return others.stream().allMatch(other -> Arrays.binarySearch(sorted, other) >= 0);
    }
  }

  /** All of it, for the keys that are too large to keep for every day. */
  public static ObjectNode json(Location file) {
    byte[] bytes = file.readAll(MAX_BYTES);
    JsonNode json = Json.parse(bytes);
    if (!json.path("format_version").isInt() || !json.path("outputs").isArray()) {
      throw new Failure(file + " is not a manifest; remove it, and build that day again");
    }
    if (json.path("format_version").asInt() > Table.FORMAT_VERSION) {
      throw new Failure(
          file + " has format version " + json.path("format_version") + "; use a newer pdgs");
    }
    if ((json.has("checksum") || json.has("revision")) && !SealedJson.isIntact(bytes)) {
      throw new Failure(file + " is damaged; restore it, or remove it and build that day again");
    }
    return (ObjectNode) json;
  }

  public static Manifest read(Location file) {
    JsonNode json = json(file);
    Map<Integer, Double> completeness = new TreeMap<>();
    Map<Integer, Long> packets = new TreeMap<>();
    json.path("apids").properties().stream()
        .filter(apid -> APID.matcher(apid.getKey()).matches())
        .forEach(
            apid -> {
              Integer number = Integer.valueOf(apid.getKey());
              completeness.put(number, apid.getValue().path("completeness").asDouble());
              packets.put(number, apid.getValue().path("packets").asLong());
            });
    JsonNode settings = json.path("settings");
    List<File> outputs = outputs(json);
    Map<String, Long> undecoded = new TreeMap<>();
    Json.entries(json.path("undecoded"))
        .forEach((table, count) -> undecoded.put(table, count.asLong()));
    return new Manifest(
        json.path("baseline").asText(""),
        json.path("revision").asLong(),
        json.path("built_after").asLong(),
        MissionFiles.read(settings),
        Bridging.read(settings),
        settings.path("digest").asText(),
        settings.path("reading_digest").asText(),
        settings.has("in_force") ? InForce.read(settings.path("in_force")) : null,
        AuxiliaryFiles.options(settings),
        Json.elements(json.path("inputs"))
            .filter(input -> input.path("role").asText().equals("own"))
            .map(
                input ->
                    new Input(
                        input.path("name").asText(),
                        input.path("bytes").asLong(),
                        new Content(
                            input.path("sha256").asText(""),
                            input.path("zeros_from").asLong(Long.MAX_VALUE)),
                        input.path("format").asText().equals(StoreFormat.LEVEL_0.toString())))
            .toList(),
        Json.elements(json.path("carried"))
            .map(store -> store.path("name").asText())
            .collect(Collectors.toSet()),
        outputs,
        completeness,
        packets,
        json.has("coverage") ? coverage(json, outputs) : null,
        undecoded,
        DaySpan.read(json.path("span")),
        Json.texts(json.path("lacked")).stream().map(LocalDate::parse).toList(),
        new Hashes(json.path("fingerprints")));
  }

  static List<File> outputs(JsonNode json) {
    return Json.elements(json.path("outputs"))
        .map(
            output ->
                new File(
                    output.path("path").asText(),
                    output.path("rows").asLong(),
                    output.path("bytes").asLong(),
                    output.path("sha256").asText()))
        .toList();
  }

  /**
   * Earlier releases let packets that did not decode cover their table. That shows where the table
   * has no file, unless a definition took its packets.
   */
  private static Map<String, TableCoverage> coverage(JsonNode json, List<File> outputs) {
    SortedMap<String, TableCoverage> tables = TableCoverage.read(json.path("coverage"));
    if (!json.has("revision")
        && json.path("settings").path("files").properties().stream()
            .allMatch(file -> file.getKey().matches("(?is).*\\.ya?ml"))) {
      tables.replaceAll(
          (table, coverage) ->
              outputs.stream().anyMatch(file -> file.table().equals(table))
                  ? coverage
                  : new TableCoverage(coverage.due(), coverage.due()));
    }
    return tables;
  }
}
