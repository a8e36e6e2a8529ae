package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.ingest.detect.FormatHints;
import pdgs.jobs.driver.IncrementalJob;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Request;
import pdgs.jobs.runner.Progress;
import pdgs.jobs.runner.Runner;
import pdgs.jobs.settings.Baseline;
import pdgs.level0.WorkSizes;
import pdgs.level1.join.Level1Settings;
import pdgs.mission.file.MissionSource;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;
import pdgs.testing.Wire;

class DailyTest {
  private static final Reference DAMAGED = new Reference("damaged");

  @TempDir Path folder;

  private Archive archive;
  private Path output;

  @BeforeEach
  void folders() {
    archive = new Archive(folder.resolve("archive"));
    output = folder.resolve("products");
  }

  private Cli run(String command, Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of(command, "--input", archive.folder(), "--output", output, "--json"),
                Arrays.stream(options))
            .toArray());
  }

  private static String built(Cli run) throws IOException {
    assertThat(run.status()).as(run.err()).isZero();
    return days(run);
  }

  private static String days(Cli run) throws IOException {
    return new ObjectMapper()
        .readTree(run.out())
        .get("days")
        .toString()
        .replaceAll("2025-|[\\[\\]\"]", "");
  }

  private void assertEqualsAllAtOnce(Object... options) throws IOException {
    new Products(output, null)
        .assertSameRowsAs(
            Cli.process(archive.folder(), Files.createTempDirectory(folder, "whole"), options));
    Cli.ok("verify", output);
  }

  @Test
  void lateDumpRebuildsItsDayAndTheNeighbourWhoseJoinAndGapsChange() throws IOException {
    archive.add(DAMAGED.archive().resolve("pass_c.bin"));
    archive.add(DAMAGED.archive().resolve("pass_b.bin"));
    archive.add(archive.simulate("later", "2025-03-05T12:00:00", "20s"));
    assertThat(built(run("daily"))).isEqualTo("02-28,03-01,03-05");

    Cli idle = run("daily");
    assertThat(built(idle)).isEmpty();
    assertThat(idle.err())
        .as("no pipeline starts")
        .isEqualTo("warning: 2025-03-02 to 2025-03-04 are missing: they have no packet\n");

    archive.add(DAMAGED.archive().resolve("pass_a.bin"));
    assertThat(built(run("daily"))).isEqualTo("02-28,03-01");
    assertEqualsAllAtOnce();

    // Days later, this is the new packet before each of 03-05's first.
    archive.add(archive.simulate("between", "2025-03-03T12:00:00", "20s"));
    assertThat(built(run("daily"))).isEqualTo("03-03,03-05");
    assertEqualsAllAtOnce();
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({
    "testdata/reference/damaged/archive, testdata/reference/damaged/mission.yaml",
    "testdata/reference/nominal/hk_store.cadu, earthcare",
    "testdata/cassis, cassis"
  })
  void dayByDayEqualsAllAtOnce(Path input, String mission) throws IOException {
    archive = new Archive(input);
    for (String date : List.of("2025-03-01", "2025-02-28")) {
      assertThat(built(run("daily", "--date", date, "--mission", mission)))
          .isEqualTo(date.substring(5));
    }

    assertEqualsAllAtOnce("--mission", mission);
    assertThat(built(run("daily", "--mission", mission))).isEmpty();
  }

  /**
   * With tiny splits each day reads only a part of each store, and must enter it just as a whole
   * scan would.
   */
  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {"packets", "cadu"})
  void aDayReadsOnlyItsSplitsOfALongStore(String format) throws IOException {
    Cli.ok(
        "simulate",
        "--output",
        folder,
        "--start",
        "2025-02-28T23:48:00",
        "--duration",
        "24m",
        "--format",
        format,
        "--faults");
    Runner runner =
        new Runner(
            Runner.options(List.of()), new Progress(new PrintWriter(new StringWriter()), false));
    Job job =
        new Job(
            List.of(archive.folder().toString()),
            new ProductTree(Location.of(output.toString())),
            MissionSource.builtIn("earthcare"),
            FormatHints.NONE,
            Level1Settings.DEFAULT,
            Baseline.NONE,
            false,
            new WorkSizes(90_000, 20_000, 900_000, 8),
            runner,
            null,
            notice -> {});
    for (LocalDate day : List.of(LocalDate.of(2025, 3, 1), LocalDate.of(2025, 2, 28))) {
      assertThat(IncrementalJob.run(job, Request.date(day)).failures()).isEmpty();
    }

    assertEqualsAllAtOnce();
  }

  @Test
  @Tag("slow")
  void oneDayDoesNotReadTheOthersStores() throws IOException {
    Path first = archive.add(archive.simulate("a", "2025-03-01T12:00:00", "10s"));
    archive.add(archive.simulate("b", "2025-03-02T12:00:00", "10s"));
    archive.add(archive.simulate("c", "2025-03-03T12:00:00", "10s"));
    assertThat(built(run("process"))).isEqualTo("03-01,03-02,03-03");
    assertThat(built(run("daily"))).isEmpty();
    Files.write(first, new byte[(int) Files.size(first)]);

    assertThat(built(run("daily", "--date", "2025-03-03"))).isEqualTo("03-03");

    run("daily", "--date", "2025-04-01").assertFails(1, "no packet of 2025-04-01");
  }

  @Test
  @Tag("slow")
  void campaignResumesSkipsAndSurvivesABadDay() throws IOException {
    for (int day = 1; day <= 4; day++) {
      archive.add(archive.simulate("d" + day, "2025-03-0" + day + "T12:00:00", "10s"));
    }
    Object[] range = {"--from", "2025-03-01", "--to", "2025-03-03", "--baseline", "B1"};
    Path obstacle =
        Files.writeString(
            Files.createDirectories(output.resolve("l1_orbit")).resolve("date=2025-03-02"),
            "in the way");
    Path cut =
        Files.write(
            archive.folder().resolve("cut.gz"), Arrays.copyOf(Wire.gzip(new byte[99_999]), 40));

    Cli troubled = run("campaign", range);
    assertThat(troubled.status()).isEqualTo(1);
    assertThat(days(troubled)).isEqualTo("03-01,03-03");
    assertThat(troubled.err()).contains("2025-03-02 failed", "cut.gz");

    Files.delete(obstacle);
    Files.delete(cut);
    assertThat(built(run("campaign", range))).isEqualTo("03-02");
    Files.setLastModifiedTime(archive.folder().resolve("d1"), FileTime.fromMillis(0));
    assertThat(built(run("campaign", range))).isEmpty();
    Files.delete(output.resolve("tm_str_adb/date=2025-03-03/part-00000.parquet"));
    assertThat(built(run("campaign", range))).isEqualTo("03-03");
    assertThat(
            built(
                run(
                    "campaign",
                    Stream.concat(Arrays.stream(range), Stream.of("--max-gap", "30")).toArray())))
        .isEqualTo("03-01,03-02,03-03");
    JsonNode manifest =
        new ObjectMapper().readTree(output.resolve("_manifests/date=2025-03-01.json").toFile());
    assertThat(manifest.get("baseline").asText()).isEqualTo("B1");
    assertThat(manifest.at("/inputs/0/sha256").asText())
        .isEqualTo(
            new Products(output, null)
                .row(
                    "select sha256(content) from read_blob('"
                        + archive.folder().resolve("d1")
                        + "')"));
  }

  @Test
  @Tag("slow")
  void thresholdGivesStatus3AndStillPublishes() {
    archive = new Archive(DAMAGED.archive());
    Cli under = run("daily", "--min-completeness", "90%");

    assertThat(under.status()).isEqualTo(3);
    assertThat(under.err()).contains("APID 772 has").doesNotContain("APID 598");
    Cli.ok("verify", output);
    assertThat(
            run(
                    "campaign",
                    "--from",
                    "2025-02-28",
                    "--to",
                    "2025-02-28",
                    "--min-completeness",
                    "0.9")
                .status())
        .isEqualTo(3);
    assertThat(
            run(
                    "campaign",
                    "--from",
                    "2025-02-28",
                    "--to",
                    "2025-02-28",
                    "--min-completeness",
                    "0.5")
                .status())
        .isZero();
  }
}
