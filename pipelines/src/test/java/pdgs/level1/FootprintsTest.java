package pdgs.level1;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.rugged.api.Rugged;
import pdgs.bench.Survey;
import pdgs.bench.Survey.Look;
import pdgs.testing.Cli;
import pdgs.testing.OrekitOracle;
import pdgs.testing.Products;
import pdgs.testing.Shared;
import pdgs.testing.Wire;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

class FootprintsTest {
  private static final String SCANNER =
      "    samples: {time: looks.at, off_axis: looks.el, azimuth: looks.az}\n";
  private static final long MIDNIGHT = Utc.BUILT_IN.gpsNs(LocalDateTime.of(2025, 3, 2, 0, 0));
  private static final String METRES =
      "111300 * sqrt((a.latitude - b.latitude)^2 + (cos(radians(a.latitude)) * ((a.longitude - b.longitude + 540) % 360 - 180))^2)";

  @TempDir Path folder;

  private Path mission(String keys) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "mission", ".yaml"), Survey.MISSION + keys);
  }

  private Products process(List<byte[]> packets, String keys) throws IOException {
    return Cli.processPackets(folder, packets, "--mission", mission(keys));
  }

  private static Survey acrossMidnight() {
    return new Survey(MIDNIGHT - 30 * GpsTime.SECOND, 60, 98, 40);
  }

  @ParameterizedTest
  @CsvSource({"98, 0", "90, 88", "51.6, 179", "98, 250"})
  void agreesWithRuggedOutToSixtyDegrees(double inclination, double pastNode) throws IOException {
    Survey survey = new Survey(MIDNIGHT + 1000 * GpsTime.SECOND, 60, inclination, pastNode);
    Random random = new Random(1);
    List<Look> looks =
        IntStream.range(0, 400)
            .mapToObj(
                i ->
                    new Look(
                        survey.time(10 + i / 10.0),
                        i % 4 == 0 ? 60 : random.nextDouble(-60, 60),
                        random.nextDouble(360)))
            .toList();
    List<byte[]> packets = survey.housekeeping();
    packets.add(survey.scanPacket(survey.time(10), looks));

    List<String> rows =
        process(packets, SCANNER)
            .rows("select latitude, longitude from $l1_eye_footprints order by sample");

    Rugged rugged = survey.rugged();
    assertThat(rows).hasSameSizeAs(looks);
    for (int i = 0; i < rows.size(); i++) {
      String[] ours = rows.get(i).split(" ", -1);
      GeodeticPoint theirs =
          rugged.directLocation(
              OrekitOracle.date(looks.get(i).time()), Vector3D.ZERO, looks.get(i).line());
      assertThat(
              OrekitOracle.EARTH
                  .transform(theirs)
                  .distance(
                      OrekitOracle.EARTH.transform(
                          new GeodeticPoint(
                              Math.toRadians(Double.parseDouble(ours[0])),
                              Math.toRadians(Double.parseDouble(ours[1])),
                              0))))
          .as("%s", looks.get(i))
          .isLessThan(0.1);
    }
  }

  @Test
  void meetsTheFootprintsOfCeres() {
    Path ceres = Shared.file("real/ceres");
    String apart =
        "select off_axis, location_error, "
            + METRES
            + " as d from $l1_ceres_footprints a join (select *, lat as latitude, lon as longitude from '"
            + ceres.resolve("footprints.csv")
            + "') b using (gps_ns)";
    Products known =
        Cli.process(
            ceres.resolve("packets.bin"),
            folder.resolve("known"),
            "--mission",
            ceres.resolve("mission.yaml"),
            "--eop",
            Shared.file("real/earth/finals2000A-2021-04.txt"));
    Products bare =
        Cli.process(
            ceres.resolve("packets.bin"),
            folder.resolve("bare"),
            "--mission",
            ceres.resolve("mission.yaml"));

    assertThat(
            known.row(
                "select count(d), median(d) < 5, max(d) filter (abs(off_axis) < 1) < 4 from ("
                    + apart
                    + ")"))
        .isEqualTo("3546 true true");
    assertThat(bare.row("select max(d) > 400, bool_and(d < location_error) from (" + apart + ")"))
        .isEqualTo("true true");
  }

  /**
   * Each packet's samples are shuffled, and lie among those of its neighbours, on both sides of
   * midnight.
   */
  @Test
  void leavesNoSeamAndKeepsOrder() throws IOException {
    Survey survey = acrossMidnight();
    Random random = new Random(2);
    Path archive = Files.createDirectory(folder.resolve("archive"));
    Files.write(
        archive.resolve("housekeeping"), Wire.concat(survey.housekeeping().toArray(byte[][]::new)));
    for (int file = 0; file < 2; file++) {
      int first = 20 + 10 * file;
      Files.write(
          archive.resolve("science" + file),
          Wire.concat(
              IntStream.range(first, first + 10)
                  .mapToObj(
                      second ->
                          survey.scanPacket(
                              survey.time(second),
                              random
                                  .doubles(20, -8, 8)
                                  .mapToObj(delay -> new Look(survey.time(second + delay), 10, 90))
                                  .toList()))
                  .toArray(byte[][]::new)));
    }
    Path mission = mission(SCANNER);
    Products whole = Cli.process(archive, folder.resolve("whole"), "--mission", mission);
    for (String day : List.of("2025-03-02", "2025-03-01")) {
      Cli.ok(
          "daily",
          "--date",
          day,
          "--input",
          archive,
          "--output",
          folder.resolve("days"),
          "--mission",
          mission);
    }

    whole.assertSameRowsAs(new Products(folder.resolve("days"), null));
    assertThat(
            whole.row(
                "select count(latitude), count(distinct date), bool_and(date = make_timestamp(epoch_us(time))::date) from $l1_eye_footprints"))
        .isEqualTo("400 2 true");
    assertThat(whole.rows("select gps_ns from $l1_eye_footprints")).isSorted();
  }

  @Test
  void keepsItsRowGroupsInOrder() throws IOException {
    Survey survey = acrossMidnight();
    List<byte[]> packets = survey.housekeeping();
    IntStream.range(1, 25)
        .forEach(second -> packets.add(survey.scanPacket(survey.time(second), List.of())));

    Products products = process(packets, "    samples: {count: 9000, time: {step: 0.3ms}}");

    assertThat(
            products.row(
                "select count(latitude), bool_and(gps_ns >= before) from (select *, lag(gps_ns) over () as before from $l1_eye_footprints)"))
        .isEqualTo("216000 true");
  }

  @Test
  void countsWhatItCannotLocateByCause() throws IOException {
    Survey survey = acrossMidnight();
    List<byte[]> packets = new ArrayList<>();
    IntStream.rangeClosed(0, 50).forEach(second -> packets.add(survey.orbitPacket(second)));
    IntStream.rangeClosed(0, 40).forEach(second -> packets.add(survey.attitudePacket(second)));
    packets.add(
        survey.scanPacket(
            survey.time(10),
            List.of(
                new Look(survey.time(10), 0, 0),
                new Look(survey.time(11), 80, 0),
                new Look(survey.time(12), Double.NaN, 0),
                new Look(survey.time(700), 0, 0),
                new Look(survey.time(35), 0, 0),
                new Look(survey.time(45), 0, 0),
                new Look(survey.time(55), 0, 0))));

    Products products =
        process(
            packets, SCANNER + "    to_body: [{to_body: [0, 0, 0, 1], valid_until: 2025-03-02}]");

    assertThat(products.run().out())
        .contains(
            "Footprints 1 located, 1 misses_earth, 1 no_angle, 1 no_attitude, 1 no_mounting, 1 no_position, 1 no_time");
    assertThat(products.run().err()).contains("over 600 seconds", "outside the periods");
    assertThat(
            products.row(
                "select count(*), count(gps_ns), count(latitude), count(view_zenith), count(solar_azimuth), count(location_error) from $l1_eye_footprints"))
        .isEqualTo("7 6 1 1 1 1");
  }

  @ParameterizedTest
  @CsvSource({"0..1, false", "0, false", "9, true"})
  void warnsIfNoPacketMeetsTheCondition(String counts, boolean warns) throws IOException {
    Survey survey = acrossMidnight();
    List<byte[]> packets = survey.housekeeping();
    for (int second : List.of(2, 3)) {
      packets.add(
          survey.scanPacket(survey.time(second), List.of(new Look(survey.time(second), 0, 0))));
    }

    Products products =
        process(packets, "    samples: {time: looks.at, when: {sequence_count: " + counts + "}}");

    assertThat(products.tables().contains("l1_eye_footprints")).isEqualTo(!warns);
    assertThat(products.run().err().contains("l1_eye_footprints gets no row")).isEqualTo(warns);
  }

  @Test
  void samplesFromTheDayBeforeAreRowsEnough() throws IOException {
    Survey survey = acrossMidnight();
    List<byte[]> packets = survey.housekeeping();
    for (int second : List.of(25, 35)) {
      packets.add(
          survey.scanPacket(
              survey.time(second), List.of(new Look(survey.time(second + 10), 0, 0))));
    }
    Path archive = Files.createDirectory(folder.resolve("archive"));
    Files.write(archive.resolve("store.bin"), Wire.concat(packets.toArray(byte[][]::new)));

    Cli run =
        Cli.ok(
            "daily",
            "--date",
            "2025-03-02",
            "--input",
            archive,
            "--output",
            folder.resolve("out"),
            "--mission",
            mission("    samples: {time: looks.at, when: {sequence_count: 0}}"));

    assertThat(run.out()).contains("Footprints 1 located");
    assertThat(run.err()).doesNotContain("gets no row");
  }

  @Test
  void namesPacketsWhoseListsDiffer() throws IOException {
    Survey survey = acrossMidnight();
    List<byte[]> packets = survey.housekeeping();
    IntStream.of(2, 3)
        .forEach(
            count ->
                packets.add(
                    survey.scanPacket(
                        survey.time(count),
                        Collections.nCopies(count, new Look(survey.time(5), 0, 0)))));

    Products products = process(packets, "    samples: {time: looks.at, off_axis: [1, 2, 3]}");

    assertThat(products.run().err())
        .contains(
            "l1_eye_footprints leaves out 1 packet whose samples' lists have unequal lengths");
    assertThat(products.rows("select sample from $l1_eye_footprints"))
        .containsExactly("0", "1", "2");
  }

  @Test
  void aMountingChangesAtTheSamplesOwnTime() throws IOException {
    Survey survey = acrossMidnight();
    List<byte[]> packets = survey.housekeeping();
    packets.add(
        survey.scanPacket(
            survey.time(10),
            List.of(new Look(survey.time(14), 0, 0), new Look(survey.time(16), 0, 0))));

    Products products =
        process(
            packets,
            SCANNER
                + "    to_body: [{to_body: [0, 0, 0, 1]}, {to_body: [0.0872, 0, 0, 0.9962], valid_from: 2025-03-01T23:59:45}]");

    assertThat(products.rows("select round(view_zenith) from $l1_eye_footprints"))
        .containsExactly("0.0", "11.0");
  }

  @ParameterizedTest
  @CsvSource({"0, false", "20000, true"})
  void aBoresightsTargetIsItsFootprint(int height, boolean emits) throws IOException {
    Survey survey = acrossMidnight();
    List<byte[]> packets = survey.housekeeping();
    packets.add(survey.scanPacket(survey.time(10.5), List.of()));

    Products products =
        process(
            packets,
            "    samples: {}\n    to_body: [0.3, 0, 0, 0.954]\n    height: "
                + height
                + "\n    emits: "
                + emits);

    assertThat(
            products.number(
                "select "
                    + METRES
                    + " from $l1_eye_footprints a, (select target_latitude as latitude, target_longitude as longitude from $l1_eye_geolocation) b"))
        .isLessThan(0.002);
  }

  @Test
  void twoInstrumentsSeeTheSameClouds() {
    Cli.ok("simulate", "--output", folder.resolve("in"), "--duration", "60s", "--science");
    Products products =
        Cli.process(
            folder.resolve("in/archive"),
            folder.resolve("out"),
            "--mission",
            folder.resolve("in/mission.yaml"));
    String pairs =
        """
        select corr(a.cloud, b.cloud), count(*) > 100
        from (select *, list_sum(%s[1:180]) as cloud from $l1_%s_footprints f join $tm_%2$s_science s on s.gps_ns = packet_gps_ns) a,
          (select *, %s as cloud from $l1_%s_footprints f join $tm_%4$s_science s on s.gps_ns = packet_gps_ns and s.sequence_count = f.sequence_count) b
        where abs(a.latitude - b.latitude) < 0.01 and %s < %d
        """;

    // MSI's nearest located pixel is a kilometre from the nadir, and ATLID looks 3 s behind.
    for (String[] other :
        new String[][] {
          {"pixels[sample + 1]", "msi", "2000"}, {"list_sum(samples[1:215])", "atlid", "400"}
        }) {
      String[] found =
          products
              .row(
                  pairs.formatted(
                      "echo", "cpr", other[0], other[1], METRES, Integer.parseInt(other[2])))
              .split(" ", -1);
      assertThat(Double.parseDouble(found[0])).as(other[1]).isGreaterThan(0.9);
      assertThat(found[1]).isEqualTo("true");
    }
    assertThat(size(products, "l1_.*_footprints")).isLessThan(size(products, "tm_.*_science") / 10);
    assertThat(products.run().err()).doesNotContain("assumed");
  }

  private static long size(Products products, String tables) {
    return products.tables().stream()
        .filter(table -> table.matches(tables))
        .mapToLong(
            table ->
                products
                    .root()
                    .resolve(table + "/date=2025-03-01/part-00000.parquet")
                    .toFile()
                    .length())
        .sum();
  }

  @Test
  void saysThatEarthCaresGeometryIsAssumed() throws IOException {
    Path mission =
        Files.writeString(
            folder.resolve("mounted.yaml"),
            Files.readString(Path.of("testdata/clean/mission.yaml"))
                .replaceFirst(
                    "(?s)instruments:.*",
                    "instruments: {cpr: {samples: {layouts: [cpr_science]}}}"));

    assertThat(
            Cli.process("testdata/clean", folder.resolve("out"), "--mission", mission).run().err())
        .containsPattern("the footprints of (atlid|msi|bbr|, )+ rest on assumed");
  }

  @Test
  void countsOrbitsFromAReference() throws IOException {
    Survey survey = new Survey(MIDNIGHT, 13_000, 98, 0);
    List<byte[]> packets = IntStream.range(1, 13_000).mapToObj(survey::orbitPacket).toList();

    Products counted =
        process(packets, "orbit_number: {reference: {number: 100, node_time: 2025-03-02}}");
    Products misfit =
        process(packets, "orbit_number: {reference: {number: 100, node_time: 2025-03-02T00:50}}");

    assertThat(
            counted.rows(
                "select orbit_number, z >= 0 from (select *, lag(orbit_number, 1, 0) over () as before from $l1_orbit) where orbit_number <> before and z < 8000"))
        .containsExactly("100 true", "101 true", "102 true");
    assertThat(misfit.number("select count(orbit_number) from $l1_orbit")).isZero();
    assertThat(misfit.run().err()).contains("orbit_number.reference");
  }
}
