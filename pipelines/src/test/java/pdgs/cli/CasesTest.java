package pdgs.cli;

import static java.util.stream.StreamSupport.stream;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.testing.Cli;

/** Inputs that once went wrong, each with its right answer in a {@code case.json}. */
@Tag("slow")
class CasesTest {
  private static final Path CASES = Path.of("testdata/cases");

  static List<String> cases() throws IOException {
    try (Stream<Path> files = Files.walk(CASES)) {
      return files
          .filter(file -> file.endsWith("case.json"))
          .map(file -> CASES.relativize(file.getParent()).toString())
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheRightAnswer(String name, @TempDir Path output) throws IOException {
    Path folder = CASES.resolve(name);
    JsonNode right = new ObjectMapper().readTree(folder.resolve("case.json").toFile());
    Stream<Object> options =
        stream(right.get("options").spliterator(), false)
            .map(JsonNode::asText)
            .map(
                option ->
                    option.matches("mib|.*\\.(yaml|xml|csv)") ? folder.resolve(option) : option);

    Cli run =
        Cli.run(
            Stream.concat(
                    Stream.of(
                        "process", "--input", folder.resolve("in"), "--output", output, "--json"),
                    options)
                .toArray());
    if (right.has("or_refuses") && run.status() == 1) {
      assertThat(run.err().replace(folder.toString(), ""))
          .containsIgnoringCase(right.get("or_refuses").asText());
      return;
    }
    assertThat(run.status()).as(run.err()).isZero();

    JsonNode summary = new ObjectMapper().readTree(run.out());
    right
        .path("summary")
        .properties()
        .forEach(
            range ->
                assertThat(summary.requiredAt("/" + range.getKey().replace('.', '/')).asLong())
                    .as(range.getKey())
                    .isBetween(range.getValue().get(0).asLong(), range.getValue().get(1).asLong()));
    right
        .path("queries")
        .properties()
        .forEach(
            query ->
                assertThat(
                        Cli.ok(
                                "query",
                                output,
                                query.getKey().replace("'truth.", "'" + folder + "/truth."),
                                "--format",
                                "csv")
                            .out()
                            .lines())
                    .last()
                    .isEqualTo(query.getValue().asText()));
    if (right.has("warning")) {
      assertThat(run.err().lines())
          .anyMatch(
              line ->
                  line.contains("warning")
                      && line.replace(folder.toString(), "")
                          .contains(right.get("warning").asText()));
    }
  }
}
