package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import pdgs.base.Digests;
import pdgs.base.Failure;
import pdgs.ingest.store.StoreFormat;
import pdgs.mission.file.MissionSource;
import pdgs.storage.Location;
import pdgs.table.Table;
import pdgs.text.Json;

/**
 * The record of how a day was built, and of its files. docs/products.md lists its keys.
 *
 * @param digest of everything but the input that decided its rows
 * @param readingDigest of what decided which packets a store gave; empty in the first release's
 * @param carried the stores, by name, some of whose rows came from level 0 and not from the store
 * @param completeness each APID's share of its packets that are there
 * @param packets each APID's packets
 * @param coverage by periodic table; null in the first release's
 */
public record Manifest(
    String baseline,
    MissionFiles mission,
    Bridging bridging,
    String digest,
    String readingDigest,
    List<Input> inputs,
    Set<String> carried,
    List<File> outputs,
    Map<Integer, Double> completeness,
    Map<Integer, Long> packets,
    @Nullable Map<String, TableCoverage> coverage,
    Hashes fingerprints) {
  private static final int MAX_BYTES = 64 << 20;
  private static final Pattern APID = Pattern.compile("\\d{1,5}");

  /** A store that had records of the day. */
  public record Input(String name, String sha256, boolean isLevel0) {}

  /** A product file, by its path below the root. */
  public record File(String path, long rows, long bytes, String sha256) {}

  /**
   * What the user said of the mission.
   *
   * @param hashes of the user's mission, definition and clock files
   */
  public record MissionFiles(String name, List<String> hashes, String lastLeapSecond) {
    public static MissionFiles read(JsonNode settings) {
      return new MissionFiles(
          settings.path("mission").asText(""),
          Stream.concat(
                  elements(settings.path("files")),
                  Stream.of(settings.path("clock").path("sha256")))
              .map(JsonNode::asText)
              .sorted()
              .toList(),
          settings.path("last_leap_second").asText());
    }

    /** A file's name and place do not count. */
    public boolean isSameAs(MissionFiles other) {
      return (name.equals(other.name)
              || !(MissionSource.isBuiltIn(name) || MissionSource.isBuiltIn(other.name)))
          && hashes.equals(other.hashes)
          && lastLeapSecond.equals(other.lastLeapSecond);
    }
  }

  /** Hashes of the input that a day depends on. A day of science has thousands. */
  public static final class Hashes {
    private final long[] sorted;

    private Hashes(JsonNode list) {
      sorted =
          elements(list)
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
      return HexFormat.of().formatHex(Digests.sha256().digest(bytes.array()));
    }

    public boolean containsAll(Collection<Long> others) {
      return others.stream().allMatch(other -> Arrays.binarySearch(sorted, other) >= 0);
    }
  }

  public static Manifest read(Location file) {
    JsonNode json = Json.parse(file.readAll(MAX_BYTES));
    if (!json.path("format_version").isInt() || !json.path("outputs").isArray()) {
      throw new Failure(file + " is not a manifest; remove it, and build that day again");
    }
    if (json.path("format_version").asInt() > Table.FORMAT_VERSION) {
      throw new Failure(
          file + " has format version " + json.path("format_version") + "; use a newer pdgs");
    }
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
    return new Manifest(
        json.path("baseline").asText(""),
        MissionFiles.read(settings),
        Bridging.read(settings),
        settings.path("digest").asText(),
        settings.path("reading_digest").asText(),
        elements(json.path("inputs"))
            .filter(input -> input.path("role").asText().equals("own"))
            .map(
                input ->
                    new Input(
                        input.path("name").asText(),
                        input.path("sha256").asText(""),
                        input.path("format").asText().equals(StoreFormat.LEVEL_0.toString())))
            .toList(),
        elements(json.path("carried"))
            .map(store -> store.path("name").asText())
            .collect(Collectors.toSet()),
        elements(json.path("outputs"))
            .map(
                output ->
                    new File(
                        output.path("path").asText(),
                        output.path("rows").asLong(),
                        output.path("bytes").asLong(),
                        output.path("sha256").asText()))
            .toList(),
        completeness,
        packets,
        json.has("coverage") ? TableCoverage.read(json.path("coverage")) : null,
        new Hashes(json.path("fingerprints")));
  }

  private static Stream<JsonNode> elements(JsonNode container) {
    return StreamSupport.stream(container.spliterator(), false);
  }
}
