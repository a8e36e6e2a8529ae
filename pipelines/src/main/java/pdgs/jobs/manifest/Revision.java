package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import pdgs.base.Digests;
import pdgs.text.Json;

/**
 * One change to a day's files.
 *
 * @param tables those whose files were written or removed
 * @param files a hash of all that the day has after it; empty if it has none
 */
public record Revision(
    long number, Instant time, LocalDate date, List<String> tables, String reason, String files) {
  public static String hash(List<Manifest.File> files) {
    return files.isEmpty()
        ? ""
        : Digests.sha256(
                files.stream()
                    .map(file -> file.path() + file.sha256())
                    .sorted()
                    .toList()
                    .toString())
            .substring(0, 16);
  }

  static Revision read(JsonNode json) {
    return new Revision(
        json.path("revision").asLong(),
        Instant.parse(json.path("time").asText()),
        LocalDate.parse(json.path("date").asText()),
        Json.texts(json.path("tables")).stream().map(String::intern).toList(),
        json.path("reason").asText(),
        json.path("files").asText());
  }

  /** As {@code changes} prints it. */
  public ObjectNode json() {
    ObjectNode json =
        Json.object()
            .put("revision", number)
            .put("time", time.toString())
            .put("date", date.toString());
    json.set("tables", Json.array(tables));
    return json.put("reason", reason);
  }
}
