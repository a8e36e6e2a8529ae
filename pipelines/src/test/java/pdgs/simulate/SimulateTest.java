package pdgs.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;

class SimulateTest {
  @TempDir Path folder;

  private String digest(String name, Object seed) {
    Cli.ok(
        "simulate",
        "--output",
        folder.resolve(name),
        "--duration",
        "30s",
        "--seed",
        seed,
        "--faults");
    return new Products(folder, null)
        .row(
            "select string_agg(md5(content) order by filename) from read_blob('"
                + folder.resolve(name)
                + "/archive/*')");
  }

  @Test
  void seedDecidesTheBytes() {
    assertThat(digest("a", 7)).isEqualTo(digest("b", 7)).isNotEqualTo(digest("c", 8));
  }

  @Test
  @Tag("slow")
  void cleanArchiveIsWholeAndPhysicallyConsistent() {
    Cli.ok("simulate", "--output", folder.resolve("in"), "--duration", "100m");
    Products products =
        Cli.process(
            folder.resolve("in"),
            folder.resolve("out"),
            "--mission",
            folder.resolve("in/mission.yaml"));

    assertThat(products.tables()).doesNotContain("l0_gaps", "l0_rejects");
    assertThat(products.run().err()).doesNotContain("warning");
    // A day is 14.4 times as long: 2.17 M packets and 133 MB.
    assertThat(
            products.row(
                "select round(count(*) * 14.4 / 1e6, 2), round(sum(octet_length(packet)) * 14.4 / 1e6) from $l0_packets"))
        .isEqualTo("2.17 133.0");
    assertThat(
            products.row(
                "select min(height) > 370e3, max(height) < 440e3, round(max(latitude)) from $l1_orbit"))
        .isEqualTo("true true 83.0");
    assertThat(
            products.number(
                "select max(abs(e)) from (select (lead(x) over w - lag(x) over w) / 2 - vx e from $l1_orbit window w as (order by gps_ns))"))
        .isLessThan(0.005);
    assertThat(
            products.number(
                "select avg(sqrt(rate_x ^ 2 + rate_y ^ 2 + rate_z ^ 2)) from $l1_attitude_orbit"))
        .isCloseTo(360 / 5553.0, within(0.001));
    assertThat(
            products.row(
                "select round(max(abs(roll)), 2), round(max(abs(yaw))), max(tracker_angle) < 60 from $l1_attitude"))
        .isEqualTo("0.02 4.0 true");
    String descendingNode =
        "from (select *, lag(z) over (order by gps_ns) z0 from $l1_orbit) where z0 > 0 and z <= 0 limit 1";
    assertThat(
            products.number("select (epoch(time) / 3600 + longitude / 15) % 24 " + descendingNode))
        .isCloseTo(14, within(0.01));
  }

  @Test
  @Tag("slow")
  void faultsOfTheUnitsAreFoundAndCostNoAccuracy() {
    Path mission = folder.resolve("in/mission.yaml");
    Cli.ok("simulate", "--output", folder.resolve("in"), "--duration", "10m", "--faults");
    Cli.ok("simulate", "--output", folder.resolve("clean"), "--duration", "10m");
    Products truth =
        Cli.process(folder.resolve("clean"), folder.resolve("truth"), "--mission", mission);
    Products products =
        Cli.process(
            folder.resolve("in"), folder.resolve("out"), "--mission", mission, "--max-gap", 100);

    assertThat(products.rows("select distinct outlier_reason from $l1_orbit where outlier"))
        .containsExactlyInAnyOrder("frozen", "impossible", "jump", "time");
    assertThat(
            products.rows(
                "select distinct unit, outlier_reason from $l1_attitude_orbit where outlier"))
        .containsExactlyInAnyOrder("1 frozen", "1 jump", "2 jump");
    assertThat(products.rows("select distinct date from $l1_orbit")).hasSize(1);
    assertThat(products.run().out()).containsPattern("Invalid .* is_precession_corrected");
    assertThat(products.run().err())
        .contains("l1_orbit has", "l1_attitude_orbit has", "marked as outlier");
    assertThat(
            products.row(
                "select max(miss) < 4, avg((miss <= bound)::int) > 0.95, median(bound) < 3 from (select a.position_error bound, sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2 + (a.z - b.z) ^ 2) miss from $l1_attitude_orbit a join "
                    + truth.table("l1_attitude_orbit")
                    + " b using (gps_ns) where a.x is not null)"))
        .isEqualTo("true true true");
    assertThat(
            products.number(
                "select max(greatest(abs(a.roll - b.roll), abs(a.pitch - b.pitch), abs(a.yaw - b.yaw))) from $l1_attitude a join "
                    + truth.table("l1_attitude")
                    + " b using (gps_ns)"))
        .isLessThan(0.02);
    Cli.ok("report", folder.resolve("out"), "--output", folder.resolve("report.html"));
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("Receiver 2", "impossible", "Tracker 1", "Attitude outliers");
  }

  @Test
  void sampleShowsEveryKindOfFault() {
    Products products = Cli.process("testdata/sample", folder);

    assertThat(products.rows("select distinct position_status from $l1_attitude_orbit")).hasSize(3);
    assertThat(products.rows("select distinct unit from $l1_orbit")).hasSize(2);
    assertThat(products.tables()).contains("l0_gaps", "l0_rejects");
    assertThat(products.run().out()).doesNotContain(" 0 duplicates");
  }
}
