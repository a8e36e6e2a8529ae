package pdgs.level1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.flight.geometry.Quaternion;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;
import pdgs.testing.Shared;
import pdgs.time.Utc;

/** The clock, units, dated values and the mounting, through the commands. */
class SensorsTest {
  private static final Reference NOMINAL = new Reference("nominal");
  private static final Path MISSION = NOMINAL.folder().resolve("mission.yaml").toAbsolutePath();

  @TempDir Path folder;

  private Path mission(String more) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "mission", ".yaml"), "extends: '" + MISSION + "'\n" + more);
  }

  private Products nominal(String name, String more) throws IOException {
    return Cli.process(NOMINAL.archive(), folder.resolve(name), "--mission", mission(more));
  }

  @Test
  void aSimulatedClockAberrationAndBendAreCorrectedAcrossMidnight() throws IOException {
    Path faulty = folder.resolve("faulty");
    Path clean = folder.resolve("clean");
    Cli.ok(
        "simulate",
        "--output",
        faulty,
        "--start",
        "2025-03-01T23:48",
        "--duration",
        "20min",
        "--faults");
    Cli.ok("simulate", "--output", clean, "--start", "2025-03-01T23:48", "--duration", "20min");
    Products products =
        Cli.process(faulty, folder.resolve("whole"), "--mission", faulty.resolve("mission.yaml"));
    Products truth =
        Cli.process(clean, folder.resolve("truth"), "--mission", clean.resolve("mission.yaml"));

    assertThat(products.run().err()).contains("not synchronised with GPS time", "trackers 1 and 2");
    assertThat(products.run().out()).containsPattern("Clock +6\\d\\d s correlated, \\d s free");
    assertThat(
            products.row(
                "select round(max(clock_offset), 2), bool_and((time_status = 'free') = (clock_offset is null)), count(position_error) filter (time_status = 'free'), bool_and(aberration_corrected) from $l1_attitude_orbit"))
        .isEqualTo("0.3 true 0 false");
    assertThat(
            products.number(
                "select avg((412530 * sqrt((a.qx - b.qx) ^ 2 + (a.qy - b.qy) ^ 2 + (a.qz - b.qz) ^ 2 + (a.qw - b.qw) ^ 2) > a.attitude_error + b.attitude_error)::int) from $l1_attitude a join "
                    + truth.table("l1_attitude")
                    + " b using (gps_ns)"))
        .isLessThan(0.01);
    assertThat(Files.readString(products.root().resolve("_manifests/date=2025-03-02.json")))
        .contains("correlated");
    Cli.ok("report", products.root(), "--output", folder.resolve("page.html"));
    assertThat(Files.readString(folder.resolve("page.html")))
        .containsPattern("and 6\\d\\d correlated");

    Path daily = folder.resolve("daily");
    Cli.ok(
        "daily",
        "--date",
        "2025-03-02",
        "--input",
        faulty,
        "--output",
        daily,
        "--mission",
        faulty.resolve("mission.yaml"));
    new Products(
            daily,
            Cli.ok(
                "daily",
                "--input",
                faulty,
                "--output",
                daily,
                "--mission",
                faulty.resolve("mission.yaml")))
        .assertSameRowsAs(products);
  }

  @Test
  void unitsAreConvertedOrRefused() throws IOException {
    Products metres = nominal("metres", "");
    Products kilometres =
        nominal(
            "kilometres",
            "calibrations: {gpsr_nav_sol: {pos_x: {scale: 1e-6, unit: km}, vel_z: {scale: 1, unit: mm/s}}}");
    assertThat(
            metres.number(
                "select max(abs(a.x - b.x) + abs(a.vz - b.vz)) from $l1_orbit a join "
                    + kilometres.table("l1_orbit")
                    + " b using (gps_ns)"))
        .isLessThan(1e-8);
    Cli.run(
            "process",
            "--input",
            NOMINAL.archive(),
            "--output",
            folder.resolve("none"),
            "--mission",
            mission("calibrations: {str_adb: {rate_y: {unit: count}}}"))
        .assertFails(1, "rate_y", "'count'", "rad/s");
  }

  @Test
  void aDatedCalibrationHoldsInItsPeriodAlone() throws IOException {
    Products plain = nominal("plain", "");
    String middle =
        plain.row("select strftime(median(time), '%Y-%m-%dT%H:%M:%S') from $tm_str_sdb");
    Products dated =
        nominal(
            "dated",
            "calibrations: {str_sdb: {cycle: [{scale: 2, valid_from: T}], temperature_optics: [{offset: 273.15, unit: K, valid_from: T}]}, gpsr_nav_sol: {pos_x: [{offset: 1, valid_from: T}]}}"
                .replace(": T}", ": " + middle + "}"));
    assertThat(
            dated.rows(
                "select distinct a.time >= '"
                    + middle
                    + "Z', a.cycle / b.cycle, round(a.temperature_optics - b.temperature_optics, 2) from $tm_str_sdb a join "
                    + plain.table("tm_str_sdb")
                    + " b using (gps_ns, unit) where b.cycle > 0 order by 1"))
        .containsExactly("false 1.0 null", "true 2.0 273.15");
    assertThat(
            dated.rows(
                "select distinct round(a.x - b.x, 3) from $l1_orbit a join "
                    + plain.table("l1_orbit")
                    + " b using (gps_ns) order by 1"))
        .containsExactly("0.0", "1.0");
  }

  @Test
  void theErrorOfTheAttitudeHoldsAndIsNotWide() throws IOException {
    Products products = nominal("products", "");
    String off =
        "412530 * sqrt(least((a.qx - e.qx::double) ^ 2 + (a.qy - e.qy::double) ^ 2 + (a.qz - e.qz::double) ^ 2 + (a.qw - e.qw::double) ^ 2, (a.qx + e.qx::double) ^ 2 + (a.qy + e.qy::double) ^ 2 + (a.qz + e.qz::double) ^ 2 + (a.qw + e.qw::double) ^ 2))";
    assertThat(
            products.row(
                "select avg(("
                    + off
                    + " <= attitude_error)::int) >= 0.95, median(attitude_error) < 3 * quantile_cont("
                    + off
                    + ", 0.95) from $l1_attitude a join "
                    + NOMINAL.expected("l1_attitude")
                    + " e on a.gps_ns = e.gps_ns::bigint"))
        .isEqualTo("true true");
    String time =
        products.row("select strftime(median(time), '%Y-%m-%dT%H:%M:%S.05') from $l1_attitude");
    assertThat(Cli.ok("locate", products.root(), "--at", time, "--format", "json").out())
        .containsPattern("attitude_error\": ?[3-9]");
  }

  @Test
  void alignMendsASteadyDisagreement() throws IOException {
    Mission right = MissionSource.of(MISSION.toString(), Utc.BUILT_IN, null).mission();
    Quaternion q =
        Quaternion.of(right.starTrackers().get(2).get(0).toBody())
            .times(Quaternion.about(Math.toRadians(80.0 / 3600), 0, 0));
    Products off =
        nominal(
            "off", "star_trackers: {2: {to_body: " + List.of(q.x(), q.y(), q.z(), q.w()) + "}}");
    assertThat(off.run().err())
        .containsPattern("trackers 1 and 2 have a steady disagreement of (79|80|81) arcseconds")
        .doesNotContain(" row");

    Cli align = Cli.ok("align", off.root());
    assertThat(align.out()).contains("Assumed, not measured", "uncertainty");
    assertThat(align.err()).contains("less than an orbit");
    Products aligned =
        Cli.process(
            NOMINAL.archive(),
            folder.resolve("aligned"),
            "--mission",
            Files.writeString(folder.resolve("aligned.yaml"), align.out()));
    assertThat(aligned.run().err()).doesNotContain("trackers");
    assertThat(
            aligned.row(
                "select median(tracker_angle) < 9, greatest(abs(avg(roll)), abs(avg(pitch)), abs(avg(yaw))) < 0.005 from $l1_attitude"))
        .isEqualTo("true true");
    Cli.run("align", off.root(), "--from", "2031-01-01").assertFails(1, "no sound row", "--from");
  }

  @Test
  void noaa20PointsToTheGeodeticNadir() throws IOException {
    Path store = Shared.file("real/noaa20/J01_G011_LZ_2021-04-09T00-00-00Z_V01.DAT1");
    Path mission =
        Files.writeString(
            folder.resolve("geodetic.yaml"), "extends: jpss\nattitude: {nadir: geodetic}");
    assertThat(
            Cli.process(
                    store,
                    folder.resolve("products"),
                    "--mission",
                    mission,
                    "--eop",
                    Shared.file("real/earth/finals2000A-2021-04.txt"))
                .row(
                    "select 3600 * max(worst) < 10, 3600 * median(scatter) < 0.4 from (select max(abs(pitch)) worst, stddev(pitch) scatter from $l1_attitude group by gps_ns // 60000000000)"))
        .isEqualTo("true true");
  }

  @Test
  void anExportSaysWhatEarthOrientationItRestsOn() throws IOException {
    Products bare = nominal("bare", "");
    long mjd =
        40_587 + LocalDate.parse(bare.row("select min(time)::date from $l1_orbit")).toEpochDay();
    for (String type : List.of("final", "prediction")) {
      Path eop =
          Files.writeString(
              folder.resolve(type + ".csv"),
              LongStream.range(mjd - 3, mjd + 5)
                  .mapToObj(day -> day + ";" + type + ";0.1;0.3;0.2\n")
                  .collect(Collectors.joining("", "MJD;Type;x_pole;y_pole;UT1-UTC\n", "")));
      Path built =
          Cli.process(NOMINAL.archive(), folder.resolve(type), "--mission", MISSION, "--eop", eop)
              .root();
      for (String format : List.of("oem", "aem", "ee-attitude")) {
        Cli export = Cli.ok("export", built, "--format", format);
        assertThat(export.out().contains("is predicted"))
            .isEqualTo(export.err().contains("is predicted"))
            .isEqualTo(type.equals("prediction"));
        Cli without = Cli.ok("export", bare.root(), "--format", format);
        assertThat(List.of(without.out(), without.err()))
            .allMatch(text -> text.contains("no Earth orientation (--eop)"));
      }
      Function<Cli, Double> lastX =
          export ->
              Double.valueOf(
                  export
                      .out()
                      .lines()
                      .reduce((earlier, later) -> later)
                      .orElseThrow()
                      .split(" ", -1)[1]);
      assertThat(lastX.apply(Cli.ok("export", bare.root(), "--format", "oem", "--eop", eop)))
          .isCloseTo(lastX.apply(Cli.ok("export", built, "--format", "oem")), within(1e-6))
          .isNotCloseTo(
              lastX.apply(Cli.ok("export", bare.root(), "--format", "oem")), within(1e-3));
    }
  }
}
