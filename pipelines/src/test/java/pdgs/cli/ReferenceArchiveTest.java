package pdgs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.ingest.detect.FormatHints;
import pdgs.jobs.driver.ProcessJob;
import pdgs.jobs.job.Job;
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
import pdgs.testing.Shared;
import pdgs.testing.Wire;
import pdgs.time.Utc;

class ReferenceArchiveTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"nominal", "damaged", "leap"})
  void productsMatchTheTruthCellByCell(String name) {
    Reference reference = new Reference(name);
    Products products = Cli.process(reference.archive(), folder);

    reference.assertMatches(products, "l0_packets", "packet_md5");
    for (String table :
        List.of(
            "l0_gaps",
            "tm_str_adb",
            "tm_str_sdb",
            "tm_gpsr_nav_sol",
            "tm_gpsr_housekeeping",
            "tm_gpsr_time_corr",
            "tm_time_report",
            "tm_event")) {
      reference.assertMatches(products, table, "apid", "sequence_count");
    }
    reference.assertMatches(products, "l1_orbit", "gps_ns");
    reference.assertMatches(products, "l1_attitude_orbit", "gps_ns", "unit");
    String covered =
        "select source_file, unnest(range(source_offset::bigint, source_offset::bigint + length::bigint)) b from %s order by all";
    assertThat(
            products.tables().contains("l0_rejects")
                ? products.rows(covered.replace("%s", "$l0_rejects"))
                : List.of())
        .isEqualTo(products.rows(covered.replace("%s", reference.expected("l0_rejects"))));
    for (String table :
        products.tables().stream().filter(each -> !each.equals("l0_rejects")).toList()) {
      assertThat(
              products.rows(
                  "select * from (select gps_ns, time, date, lag(gps_ns) over () previous from $"
                      + table
                      + ") where gps_ns < previous or date <> make_timestamp(epoch_us(time))::date"))
          .as(table + " is in time order, by day")
          .isEmpty();
    }
  }

  @Test
  void sourceColumnsPointAtTheBytes() {
    Reference damaged = new Reference("damaged");
    Products products = Cli.process(damaged.archive(), folder);
    String stores =
        " join (select parse_filename(filename) source_file, hex(content) h from read_blob('"
            + damaged.archive()
            + "/*')) using (source_file)";

    assertThat(
            products.row(
                "select count(*) from (from $l0_packets where sequence_count % 20 = 0)"
                    + stores
                    + " where substr(h, 2 * source_offset + 1, 2 * octet_length(packet)) = hex(packet)"))
        .isEqualTo(products.row("select count(*) from $l0_packets where sequence_count % 20 = 0"));
    assertThat(
            products.row(
                "select count(*) from $l0_rejects"
                    + stores
                    + " where substr(h, 2 * source_offset + 1, 2 * length) = hex(bytes)"))
        .isEqualTo("66");
  }

  @Test
  @Tag("slow")
  void noFileBatchOrWindowBoundaryShows() throws IOException {
    Path archive = new Reference("damaged").archive();
    Path renamed = Files.createDirectory(folder.resolve("renamed [1]"));
    Files.write(renamed.resolve("1"), Wire.gzip(Files.readAllBytes(archive.resolve("pass_c.bin"))));
    Files.write(
        renamed.resolve("2"),
        Wire.concat(
            Files.readAllBytes(archive.resolve("pass_b.bin")),
            Files.readAllBytes(archive.resolve("pass_a.bin"))));
    String mission = archive.resolveSibling("mission.yaml").toString();
    Path cut = folder.resolve("cut");
    Runner runner =
        new Runner(
            Runner.options(List.of()), new Progress(new PrintWriter(new StringWriter()), false));

    ProcessJob.run(
        new Job(
            List.of(renamed.toString()),
            new ProductTree(Location.of(cut.toString())),
            MissionSource.of(mission, Utc.BUILT_IN, null),
            FormatHints.NONE,
            Level1Settings.DEFAULT,
            Baseline.NONE,
            false,
            new WorkSizes(50_000, 5_000, 60_000, 86_400 / 20),
            runner,
            null,
            notice -> {}));

    new Products(cut, null)
        .assertSameRowsAs(Cli.process(archive, folder.resolve("whole"), "--mission", mission));
  }

  @Test
  @Tag("slow")
  void maxGapDecidesWhatIsBridged() {
    String statuses =
        "select position_status, count(*) from $l1_attitude_orbit where position_status <> 'interpolated' group by 1 order by 1";
    Path archive = new Reference("damaged").archive();

    assertThat(Cli.process(archive, folder, "--max-gap", 0).rows(statuses))
        .containsExactly("missing 2867");
    assertThat(Cli.process(archive, folder, "--max-gap", 100).rows(statuses))
        .containsExactly("bridged 2848", "missing 19");
  }

  @Test
  @Tag("slow")
  void hadoopUrisServeInputAndOutput() {
    Path archive = new Reference("leap").archive().toAbsolutePath();
    Path output = folder.resolve("through hadoop");
    for (int run = 0; run < 2; run++) {
      Cli.ok(
          "process",
          "--input",
          "viewfs://local/root" + archive + "/*.bin",
          "--output",
          "viewfs://local/root" + output);
    }

    new Products(output, null)
        .assertSameRowsAs(Cli.process(archive.toUri(), folder.resolve("local")));
  }

  @Test
  void noaa20FlightData() {
    Products products =
        Cli.process(
            Shared.file("real/noaa20/J01_G011_LZ_2021-04-09T00-00-00Z_V01.DAT1"),
            folder,
            "--mission",
            "jpss");

    assertThat(
            products.row(
                "select count(*), count(x), min(date) filter (x is null) from $l1_attitude_orbit"))
        .isEqualTo("7200 7199 2021-04-08");
    // The spacecraft points at the Earth.
    assertThat(
            products.row(
                "select count(roll) > 71900, max(abs(roll)) < 0.2, max(abs(pitch)) < 0.2, max(abs(yaw)) < 0.01 from $l1_attitude"))
        .isEqualTo("true true true true");
    assertThat(products.row("select bool_or(outlier), max(residual) < 2 from $l1_orbit"))
        .isEqualTo("false true");
    assertThat(
            products.row(
                "select make_timestamp(epoch_us(time))::varchar, adgpsposx, adgpsposy, adgpsposz, round(adcfaq1, 7), round(adcfaq4, 7) from $tm_att_ephem limit 1"))
        .isEqualTo(
            "2021-04-09 00:00:00.007137 6389695.5 2786021.5 1825377.375 -0.2163527 0.5529747");
    // A second apart, interpolated velocities must be as smooth as the measured ones.
    assertThat(
            products.number(
                "select max(abs(bend)) from (select lag(vx) over w - 2 * vx + lead(vx) over w bend from $l1_attitude_orbit window w as (order by gps_ns))"))
        .isLessThan(0.1);
    assertThat(products.tables()).doesNotContain("l0_gaps", "l0_rejects");
  }
}
