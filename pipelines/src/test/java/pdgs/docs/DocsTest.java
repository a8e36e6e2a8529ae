package pdgs.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.mission.file.MissionSource;

class DocsTest {
  private static void assertCurrent(String page, String expected) throws IOException {
    Path file = Path.of("docs/columns", page + ".md");
    if ("write".equals(System.getProperty("docs"))) {
      Files.writeString(file, expected);
    }
    assertThat(Files.readString(file).equals(expected))
        .as(file + " is current; its third line says how to make it so")
        .isTrue();
  }

  static Stream<String> missionsWithLayouts() {
    return MissionSource.BUILT_IN.stream()
        .filter(name -> !MissionSource.builtIn(name).mission().catalogue().types().isEmpty());
  }

  @ParameterizedTest
  @MethodSource("missionsWithLayouts")
  void missionsColumnsAreCurrent(String name) throws IOException {
    assertCurrent(name, ColumnReference.mission(MissionSource.builtIn(name).mission()));
  }

  @Test
  void fixedColumnsAreCurrent() throws IOException {
    try (Stream<Path> schemas = Files.list(Path.of("avro/src/main/avro"))) {
      assertCurrent(
          "levels",
          ColumnReference.fixedTables(
              schemas
                  .map(file -> file.getFileName().toString().replace(".avsc", ""))
                  .sorted()
                  .toList()));
    }
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(Path.of("./README.md")),
                  docs.filter(file -> file.toString().endsWith(".md")))
              .toList()) {
        Pattern.compile("]\\((?!http)([^)#]+)")
            .matcher(Files.readString(page))
            .results()
            .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
      }
    }
  }
}
