package pdgs.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.text.Json;

/**
 * A copy of some products that is kept up to date from {@code changes} alone, as the manual has it.
 */
final class Follower {
  private final Path products;
  private final Path copy;
  private long seen;

  Follower(Path products, Path copy) {
    this.products = products;
    this.copy = copy;
  }

  /** Gives the revisions that it has just taken. */
  List<JsonNode> poll() {
    Cli run = Cli.ok("changes", products, "--since", seen, "--json");
    if (run.err().contains("must be made afresh")) {
      Folders.delete(copy);
      seen = 0;
      return poll();
    }
    List<JsonNode> revisions = Json.elements(Json.parse(run.out().getBytes(UTF_8))).toList();
    for (JsonNode revision : revisions) {
      assertThat(revision.path("revision").asLong()).isGreaterThan(seen);
      seen = revision.path("revision").asLong();
      for (String table : Json.texts(revision.path("tables"))) {
        String partition = table + "/date=" + revision.path("date").asText();
        Folders.delete(copy.resolve(partition));
        Folders.copy(products.resolve(partition), copy.resolve(partition));
      }
    }
    return revisions;
  }

  /** Gives the days that had changed. */
  List<String> catchUp() {
    List<JsonNode> revisions = poll();
    assertThat(Folders.tableHashes(copy)).isEqualTo(Folders.tableHashes(products));
    return revisions.stream().map(revision -> revision.path("date").asText()).toList();
  }
}
