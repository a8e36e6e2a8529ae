package pdgs.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;

/** Runs every SQL block in docs/queries.md, on the products of the commands above its examples. */
class ExampleQueriesTest {
  @TestFactory
  Stream<DynamicTest> everyExampleGivesRows(@TempDir Path folder) throws IOException {
    Cli.ok(
        "simulate",
        "--output",
        folder.resolve("in"),
        "--duration",
        "75s",
        "--faults",
        "--science",
        "--all-reports");
    Cli.process(
        folder.resolve("in"),
        folder.resolve("out"),
        "--mission",
        folder.resolve("in/mission.yaml"));
    List<String> queries =
        Pattern.compile("(?s)```sql\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/queries.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(queries).hasSizeGreaterThan(7);

    return queries.stream()
        .map(
            sql ->
                DynamicTest.dynamicTest(
                    sql.lines().findFirst().orElseThrow(),
                    () ->
                        assertThat(
                                Cli.ok(
                                        "query",
                                        folder.resolve("out"),
                                        sql.replace("products/", folder + "/out/"),
                                        "--format",
                                        "csv")
                                    .out()
                                    .lines())
                            .hasSizeGreaterThan(1)));
  }
}
