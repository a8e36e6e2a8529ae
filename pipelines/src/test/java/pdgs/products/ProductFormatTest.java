package pdgs.products;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.avro.Level1Orbit;
import pdgs.ingest.detect.FormatHints;
import pdgs.jobs.driver.ProcessJob;
import pdgs.jobs.job.Job;
import pdgs.jobs.runner.Progress;
import pdgs.jobs.runner.Runner;
import pdgs.jobs.settings.Baseline;
import pdgs.level0.WorkSizes;
import pdgs.level1.join.Level1Settings;
import pdgs.mission.file.MissionSource;
import pdgs.storage.Location;
import pdgs.testing.Cli;
import pdgs.testing.ParquetJava;
import pdgs.testing.Products;

class ProductFormatTest {
  private static Products products;

  @BeforeAll
  static void run(@TempDir Path folder) {
    products = Cli.process("testdata/sample", folder, "--json");
  }

  @Test
  void everyFileHasItsFormatVersionAndADocumentedSchema() {
    for (String table : products.tables()) {
      String metadata =
          "select distinct decode(value) from parquet_kv_metadata('"
              + products.root().resolve(table)
              + "/*/*') where key = ";
      assertThat(products.row(metadata + "'pdgs.format_version'")).isEqualTo("1");
      assertThat(
              new Schema.Parser()
                  .parse(products.row(metadata + "'parquet.avro.schema'"))
                  .getFields())
          .isNotEmpty()
          .allSatisfy(
              column -> {
                assertThat(column.doc()).isNotBlank();
                assertThat(column.getProp("unit")).isNotBlank();
              });
      assertThat(products.rows("select column_type from (describe from $" + table + ")"))
          .noneMatch(type -> type.startsWith("U") || type.contains("_NS"));
    }
  }

  @Test
  void generatedClassesReadTheProducts() throws IOException {
    Level1Orbit first =
        (Level1Orbit)
            ParquetJava.read(
                    products.root().resolve("l1_orbit"),
                    SpecificData.getForClass(Level1Orbit.class))
                .get(0);
    assertThat(first.getTime()).isEqualTo(Instant.parse("2025-02-28T23:58:00Z"));
  }

  @Test
  void summaryAccountsForEveryByte() throws IOException {
    JsonNode bytes = new ObjectMapper().readTree(products.run().out()).get("bytes");

    assertThat(bytes.get("input").asText())
        .isEqualTo(products.row("select sum(size) from read_blob('testdata/sample/*')"));
    assertThat(bytes.get("packet").asText())
        .isEqualTo(products.row("select sum(octet_length(packet)) from $l0_packets"));
    assertThat(bytes.get("reject").asText())
        .isEqualTo(products.row("select sum(length) from $l0_rejects"));
    assertThat(
            Stream.of("packet", "duplicate", "idle", "framing", "reject")
                .mapToLong(key -> bytes.get(key).asLong())
                .sum())
        .isEqualTo(bytes.get("input").asLong());
  }

  @Test
  void aDayIsOneFileAndNoWorkIsLeft() throws IOException {
    try (Stream<Path> files = Files.walk(products.root())) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> products.root().relativize(file).toString()))
          .allMatch(
              name ->
                  name.matches(
                      "\\w+/date=2025-0(2-28|3-01)/part-00000.parquet|_manifests/.*|_index/stores/date=.*|_lock|_state/days|_changes/revisions.json"));
    }
  }

  @Test
  void terminalGetsABarThatIsClearedAtTheEnd(@TempDir Path folder) {
    StringWriter err = new StringWriter();
    Runner runner = new Runner(Runner.options(List.of()), new Progress(new PrintWriter(err), true));
    ProcessJob.run(
        new Job(
            List.of("testdata/sample"),
            new ProductTree(Location.of(folder.toString())),
            MissionSource.builtIn("earthcare"),
            FormatHints.NONE,
            Level1Settings.DEFAULT,
            Baseline.NONE,
            false,
            WorkSizes.DEFAULT,
            runner,
            null,
            notice -> {}));

    assertThat(err.toString()).contains("reading  [---").doesNotContain("\n").endsWith("\r\033[K");
    assertThat(products.run().err()).startsWith("reading: 0%").doesNotContain("\r", "\033");
  }
}
