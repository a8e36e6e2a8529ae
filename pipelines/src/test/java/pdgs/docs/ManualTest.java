package pdgs.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;

/** The output that the README and the manual show is what the commands print. */
class ManualTest {
  @TempDir static Path shared;

  /** Every page may read what the README's commands write. */
  private static Transcript readme;

  @BeforeAll
  static void followTheReadme() throws IOException {
    readme = new Transcript(shared, Map.of());
    readme.follow(Path.of("README.md"));
  }

  @Test
  void theFirstRunHasNothingToExplainAway() {
    Products products = new Products(shared.resolve("products"), null);

    assertThat(products.rows("select distinct position_status from $l1_attitude_orbit"))
        .containsExactly("interpolated");
    assertThat(products.tables())
        .contains("l1_orbit", "l1_attitude", "l1_msi_geolocation", "l1_telecommands")
        .doesNotContain("l0_gaps", "l0_rejects");
    Path page = shared.resolve("first.html");
    assertThat(Cli.ok("report", products.root(), "--output", page).err()).isEmpty();
    assertThat(page)
        .content()
        .contains("Long silences</span><b>0</b>")
        .doesNotContain("class='tile attention'");
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> pages = Files.list(Path.of("docs"))) {
      return pages.filter(page -> page.toString().endsWith(".md")).sorted().toList();
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("pages")
  void eachPageShowsWhatItsCommandsPrint(Path page, @TempDir Path folder) throws IOException {
    int commands = new Transcript(folder, readme.written()).follow(page);

    assertThat(
            commands > 0
                || Set.of("architecture.md", "beam.md", "glossary.md", "performance.md")
                    .contains(page.getFileName().toString()))
        .as(page + " shows a command and its result")
        .isTrue();
  }
}
