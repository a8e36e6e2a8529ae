package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;

/**
 * Level 0 as input, {@code verify} and {@code diff}, and the products that format version 1 wrote.
 */
@Tag("slow")
class BaselineTest {
  private static final Path VERSION_1 = Path.of("testdata/format-1");

  @TempDir Path folder;

  @Test
  void level0RebuildsEverythingAndKeepsItsSources() {
    Path first = folder.resolve("first [a]");
    Cli.ok(
        "process",
        "--input",
        "testdata/reference/damaged/archive",
        "testdata/reference/nominal/hk_store.annotated",
        "--output",
        first);

    Cli.ok(
        "campaign",
        "--from",
        "2025-02-28",
        "--to",
        "2025-03-01",
        "--input",
        first,
        "--output",
        folder.resolve("second"));

    assertThat(Cli.ok("diff", first, folder.resolve("second")).out())
        .startsWith("No differences in 24 table-days");
  }

  @Test
  void newCalibrationNeedsNoArchiveAndDiffNamesWhatItChanged() throws IOException {
    Path mission =
        Files.writeString(
            folder.resolve("new.yaml"),
            """
        extends: earthcare
        orbit: {valid: {valid: true, receiver_mode: 3, nof_sv: 0..6}}
        layouts:
          time_report:
            fields:
              - {name: orbit_number, type: u32}
              - {name: orbit_angle, type: u16, scale: 2e-4}
              - {name: ops_status, type: u8}
              - {name: rate, type: u8, at: 48, peek: true}
        """);
    Path before = folder.resolve("before");
    Cli.process(new Reference("leap").archive(), before);
    Cli.process(before, folder.resolve("after"), "--mission", mission);

    String diff = Cli.ok("diff", before, folder.resolve("after")).out();

    assertThat(diff)
        .contains(
            "tm_time_report 2016-12-31: 2 rows, 0 added, 0 removed\n  orbit_angle changed in 2 rows\n  rate is new",
            "generation_rate is gone")
        .containsPattern("l1_orbit 2016-12-31: \\d+ rows, 0 added, [1-9]\\d* removed")
        .doesNotContain("tm_str_adb", "l0_packets");
    Cli.process(before.resolve("l0_packets"), before, "--mission", mission)
        .assertSameRowsAs(new Products(folder.resolve("after"), null));
  }

  @Test
  void verifyFindsEachKindOfHarm() throws IOException {
    Cli.process(new Reference("leap").archive(), folder);
    Path flipped = folder.resolve("tm_str_adb/date=2016-12-31/part-00000.parquet");
    byte[] bytes = Files.readAllBytes(flipped);
    bytes[100] ^= 1;
    Files.write(flipped, bytes);
    Files.copy(flipped, flipped.resolveSibling("copy.parquet"));
    Files.delete(folder.resolve("l1_orbit/date=2016-12-31/part-00000.parquet"));
    Files.write(folder.resolve("tm_event/date=2016-12-31/part-00000.parquet"), new byte[3]);
    Files.delete(folder.resolve("_manifests/date=2017-01-01.json"));

    Cli verify = Cli.run("verify", folder);

    assertThat(verify.status()).isEqualTo(1);
    assertThat(verify.out())
        .contains(
            "tm_str_adb/date=2016-12-31/part-00000.parquet does not have its checksum",
            "copy.parquet is in no manifest",
            "l1_orbit/date=2016-12-31/part-00000.parquet is missing",
            "has 3 bytes",
            "date=2017-01-01 has no manifest",
            "5 problems");
    for (String date : List.of("2016-12-31", "2017-01-01")) {
      Cli.ok(
          "daily", "--date", date, "--input", new Reference("leap").archive(), "--output", folder);
    }
    Cli.ok("verify", folder);
    Cli.run("verify", "docs").assertFails(1, "docs holds no products");
  }

  @Test
  void formatVersion1IsStillRead() throws IOException {
    assertThat(Cli.ok("verify", VERSION_1).out()).contains("2 days", "all as their manifests say");
    assertThat(Cli.ok("export", VERSION_1, "--format", "aem").out())
        .contains("START_TIME = 2025-02-28T23:59:5");
    Products rebuilt = Cli.process(VERSION_1, folder.resolve("rebuilt"));
    assertThat(rebuilt.rows("select gps_ns, md5(packet), source_file from $l0_packets"))
        .isEqualTo(
            new Products(VERSION_1, null)
                .rows("select gps_ns, md5(packet), source_file from $l0_packets"));

    // Its level 0 stands in for its stores, which are long gone.
    Path copy = folder.resolve("copy");
    try (Stream<Path> files = Files.walk(VERSION_1)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(VERSION_1.relativize(file).toString()));
      }
    }
    Cli.ok("daily", "--input", "testdata/sample", "--output", copy);
    Cli.ok("verify", copy);
    new Products(copy, null)
        .assertSameRowsAs(
            new Products(
                folder.resolve("both"),
                Cli.ok(
                    "process",
                    "--input",
                    "testdata/sample",
                    VERSION_1,
                    "--output",
                    folder.resolve("both"))));
  }
}
