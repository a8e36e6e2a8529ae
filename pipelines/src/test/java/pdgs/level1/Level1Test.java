package pdgs.level1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;
import pdgs.testing.Wire;

class Level1Test {
  private static final Reference DAMAGED = new Reference("damaged");

  /** The angle from the true attitude, in arcseconds, from the chord between two quaternions. */
  private static final String ERROR =
      "2 * 206264.8 * sqrt(least((a.qx - e.qx::double) ^ 2 + (a.qy - e.qy::double) ^ 2 + (a.qz - e.qz::double) ^ 2 + (a.qw - e.qw::double) ^ 2,"
          + " (a.qx + e.qx::double) ^ 2 + (a.qy + e.qy::double) ^ 2 + (a.qz + e.qz::double) ^ 2 + (a.qw + e.qw::double) ^ 2))";

  @TempDir Path folder;

  private static String againstTruth(Reference reference) {
    return " from $l1_attitude a join "
        + reference.expected("l1_attitude")
        + " e on a.gps_ns = e.gps_ns::bigint";
  }

  @Test
  void computedValuesLieOnTheirGridsAndDecodedOnesAreExact() {
    Reference reference = new Reference("nominal");
    Products products =
        Cli.process(
            reference.archive(), folder, "--mission", reference.folder().resolve("mission.yaml"));
    // On its grid everywhere, and somewhere off the next coarser one.
    String onGrid =
        "select bool_and(%1$s * 2 ** %3$d %% 1 = 0) and bool_or(%1$s * 2 ** %3$d %% 2 <> 0) from $%2$s";

    for (String each :
        List.of(
            "x l1_attitude_orbit 13",
            "vz l1_attitude_orbit 17",
            "longitude l1_attitude_orbit 30",
            "qw l1_attitude_orbit 37",
            "height l1_orbit 13",
            "vx_gcrf l1_orbit 17",
            "qx l1_attitude 37",
            "yaw l1_attitude 30",
            "tracker_angle l1_attitude 10")) {
      String[] words = each.split(" ", -1);
      assertThat(products.row(onGrid.formatted(words[0], words[1], Integer.parseInt(words[2]))))
          .as(each)
          .isEqualTo("true");
    }
    assertThat(
            products.rows(
                "select x, vz from $l1_orbit except select pos_x, vel_z from $tm_gpsr_nav_sol"))
        .isEmpty();
    assertThat(
            products.rows(
                "select rate_x from $l1_attitude_orbit except select rate_x from $tm_str_adb"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"damaged", "nominal"})
  void inertialOrbitAndFusedAttitudeMatchTheTruth(String name) {
    Reference reference = new Reference(name);
    Products products =
        Cli.process(
            reference.archive(), folder, "--mission", reference.folder().resolve("mission.yaml"));

    reference.assertMatches(products, "l1_orbit.inertial", "gps_ns");
    // The truth leaves off the ends, so the grid is held against the samples.
    assertThat(products.row("select count(*)" + againstTruth(reference)))
        .isEqualTo(products.row("select count(*) from " + reference.expected("l1_attitude")));
    assertThat(
            products.row(
                "select min(gps_ns) // 100000000, max(gps_ns) // 100000000, count(*) from $l1_attitude"))
        .isEqualTo(
            products.row(
                "select min(gps_ns) // 100000000 + 1 a, max(gps_ns) // 100000000 b, b - a + 1 from $l1_attitude_orbit"));
    assertThat(
            products.number(
                "select sqrt(avg(("
                    + ERROR
                    + ") ^ 2))"
                    + againstTruth(reference)
                    + " where trackers = 2"))
        .isLessThan(1.6);
    assertThat(
            products.number(
                "select max(greatest(abs(a.roll - e.roll::double), abs(a.pitch - e.pitch::double), abs(a.yaw - e.yaw::double)))"
                    + againstTruth(reference)))
        .isLessThan(0.01);
    // One tracker is blind for 20 s, and the other lost for 5.
    assertThat(
            products.row(
                "select count(*) filter (trackers = 1) between 250 and 254, bool_and((trackers = 1) = (tracker_angle is null)), round(median(tracker_angle) / 4) from $l1_attitude"))
        .isEqualTo(name.equals("damaged") + " true 2.0");
    assertThat(
            products.row(
                "select bool_or(outlier), max(residual) < 0.1, count(residual) = count(*) from $l1_orbit"))
        .isEqualTo("false true true");
  }

  @Test
  void withNoMountingTheTableIsSkippedWithOneLine() {
    Products products = Cli.process(DAMAGED.archive(), folder);

    assertThat(products.tables()).doesNotContain("l1_attitude");
    assertThat(products.run().err().lines().filter(line -> line.contains("l1_attitude")))
        .singleElement()
        .asString()
        .contains("star_trackers");
  }

  /** The nominal archive, with each packet passed through an edit and given a good CRC. */
  private Products edited(BiConsumer<ByteBuffer, Integer> edit) throws IOException {
    Reference nominal = new Reference("nominal");
    byte[] store = Files.readAllBytes(nominal.archive().resolve("hk_store.bin"));
    List<byte[]> packets = new ArrayList<>();
    Map<Integer, Integer> counts = new HashMap<>();
    for (int at = 0; at < store.length; at += packets.get(packets.size() - 1).length) {
      byte[] packet =
          Arrays.copyOfRange(store, at, at + 7 + ByteBuffer.wrap(store).getShort(at + 4));
      edit.accept(
          ByteBuffer.wrap(packet),
          counts.merge(packet.length * 256 + packet[1], 1, Integer::sum) - 1);
      packets.add(Wire.withCrc(packet));
    }
    return Cli.processPackets(
        folder, packets, "--mission", nominal.folder().resolve("mission.yaml"));
  }

  @Test
  void signFlipsRepeatsAndOutliersDoNoHarm() throws IOException {
    byte[] last = new byte[16];
    Products products =
        edited(
            (packet, i) -> {
              if (packet.getShort(0) != 0x0A56) {
                return;
              }
              int[] q = IntStream.range(0, 4).map(part -> packet.getInt(19 + 4 * part)).toArray();
              boolean wild = i == 100 || (i >= 200 && i < 203) || (i >= 400 && i < 450);
              // A turn about x, of 100 arcseconds or of 6 degrees.
              double half = i == 50 ? 2.4e-4 : wild ? 0.05 : 0;
              double[] turned = {
                q[0] + half * q[3], q[1] + half * q[2], q[2] - half * q[1], q[3] - half * q[0]
              };
              for (int part = 0; part < 4; part++) {
                packet.putInt(
                    19 + 4 * part,
                    (int) Math.round(turned[part] / Math.hypot(1, half) * (i % 3 == 0 ? -1 : 1)));
              }
              if (i == 900 || i == 901) {
                packet.put(19, last);
              }
              packet.get(19, last);
            });

    assertThat(products.row("select count(*) from $l1_attitude")).isEqualTo("1799");
    assertThat(
            products.number("select max(" + ERROR + ")" + againstTruth(new Reference("nominal"))))
        .isLessThan(25);
    assertThat(
            products.rows(
                "select outlier_reason, count(*) from $l1_attitude_orbit where outlier group by 1 order by 1"))
        .containsExactly("frozen 2", "jump 55");
  }

  @Test
  void solutionsThatJumpAreMarkedAndNotUsed() throws IOException {
    Set<Integer> jumps = Set.of(0, 30, 60, 61, 62, 63, 64, 120);
    Products products =
        edited(
            (packet, i) -> {
              if (packet.capacity() == 124 && jumps.contains(i)) {
                // The upper 32 bits of x count 65.536 m; the last jump is in velocity.
                packet.putInt(
                    i == 120 ? 58 : 40,
                    packet.getInt(i == 120 ? 58 : 40) + (i == 120 ? 5000 : i == 30 ? 1 : 100));
              }
            });

    assertThat(
            products.rows(
                "select n, round(residual) from (select row_number() over () - 1 n, * from $l1_orbit) where outlier"))
        .containsExactly(
            "0 6554.0",
            "30 66.0",
            "60 6554.0",
            "61 6554.0",
            "62 6554.0",
            "63 6554.0",
            "64 6554.0",
            "120 0.0");
    assertThat(products.number("select max(residual) from $l1_orbit where not outlier"))
        .isLessThan(0.01);
    assertThat(
            products.number(
                "select max(abs(a.x - e.x::double)) from $l1_attitude_orbit a join "
                    + new Reference("nominal").expected("l1_attitude_orbit")
                    + " e on a.gps_ns = e.gps_ns::bigint"))
        .isLessThan(0.005);
    assertThat(products.run().err()).contains("8 solutions");
  }

  @Test
  void quaternionsWithAWrongNormAreCountedAndTheToleranceIsASetting() throws IOException {
    Products products =
        edited(
            (packet, i) -> {
              for (int part = 0; part < 4 && packet.capacity() == 59; part++) {
                packet.putInt(19 + 4 * part, (int) (0.9994 * packet.getInt(19 + 4 * part)));
              }
            });
    Path mission =
        Files.writeString(
            folder.resolve("loose.yaml"), "extends: earthcare\nattitude: {norm_tolerance: 0.001}");
    Products loose =
        Cli.processPackets(
            folder,
            products.rows("select hex(packet) from $l0_packets").stream().map(Wire::hex).toList(),
            "--mission",
            mission);

    assertThat(products.tables()).doesNotContain("l1_attitude_orbit");
    assertThat(products.run().out()).contains("3,600 attitude samples (3,600 by norm)");
    assertThat(products.run().err()).contains("raise attitude.norm_tolerance");
    assertThat(loose.row("select count(*), bool_or(outlier) from $l1_attitude_orbit"))
        .isEqualTo("3600 false");
  }

  @Test
  void theSpareTrackerIsUnit3() throws IOException {
    Products products =
        edited(
            (packet, i) -> {
              if (packet.getShort(0) == 0x0A66) {
                packet.putShort(0, (short) (0x0800 | 630));
              }
            });

    assertThat(products.rows("select distinct unit from $l1_attitude_orbit order by 1"))
        .containsExactly("1", "3");
  }

  @Test
  @Tag("slow")
  void aLongOutageAcrossMidnightIsBridgedAlikeDayByDay() throws IOException {
    Path in = folder.resolve("in");
    Cli.ok("simulate", "--output", in, "--start", "2025-02-28T23:30:00", "--duration", "55m");
    Products all = Cli.process(in, folder.resolve("all"));
    Path archive = Files.createDirectory(folder.resolve("archive"));
    // Each few minutes in a store of their own, with a sample a second and no solution for 35
    // minutes.
    for (String store :
        all.rows(
            "select string_agg(hex(packet), '' order by gps_ns) from $l0_packets where (apid = 598 and sequence_count % 10 = 0) or (apid = 772 and time not between '2025-02-28 23:40:00' and '2025-03-01 00:15:00') group by gps_ns // 200000000000")) {
      Files.write(Files.createTempFile(archive, "store", ".bin"), Wire.hex(store));
    }
    Path mission =
        Files.writeString(
            folder.resolve("long.yaml"), "extends: earthcare\norbit: {max_gap: 2400}");

    Products whole = Cli.process(archive, folder.resolve("whole"), "--mission", mission);
    for (String day : List.of("2025-03-01", "2025-02-28")) {
      Cli.ok(
          "daily",
          "--date",
          day,
          "--input",
          archive,
          "--output",
          folder.resolve("daily"),
          "--mission",
          mission);
    }

    new Products(folder.resolve("daily"), null).assertSameRowsAs(whole);
    assertThat(
            whole.row(
                "select count(*) > 2000, bool_and(sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2 + (a.z - b.z) ^ 2) < a.position_error) from $l1_attitude_orbit a join "
                    + all.table("l1_attitude_orbit")
                    + " b using (gps_ns) where a.position_status = 'bridged'"))
        .isEqualTo("true true");
    assertThat(
            Cli.process(archive, folder.resolve("short"), "--mission", mission, "--max-gap", 60)
                .run()
                .out())
        .doesNotContain("bridged");
  }

  @Test
  @Tag("slow")
  void orbitNumberStepsAtTheNodeFromASingleReport() throws IOException {
    Cli.ok("simulate", "--output", folder.resolve("in"), "--duration", "100m");
    Products all = Cli.process(folder.resolve("in"), folder.resolve("all"));
    String sparse =
        "select hex(packet) from $l0_packets where apid = 772 or (apid = 0 and sequence_count < ";
    Products one =
        Cli.processPackets(folder, all.rows(sparse + "1)").stream().map(Wire::hex).toList());
    Products none =
        Cli.processPackets(
            folder, all.rows(sparse + "0) limit 30").stream().map(Wire::hex).toList());

    assertThat(one.rows("select orbit_number from $l1_orbit"))
        .isEqualTo(all.rows("select orbit_number from $l1_orbit"));
    assertThat(
            all.rows(
                "select distinct orbit_number - n0, z >= 0 and z0 < 0 from (select *, lag(z) over () z0, lag(orbit_number) over () n0 from $l1_orbit) where z0 is not null order by 1"))
        .containsExactly("0 false", "1 true");
    assertThat("ABCDEFGH".repeat(3))
        .contains(
            all.row(
                "select string_agg(frame, '') from (select frame, lag(frame) over () f0 from $l1_orbit) where frame is distinct from f0"));
    assertThat(
            all.row(
                "select round(max(latitude) filter (frame = 'A')), round(min(latitude) filter (frame = 'C') + 0.1), count(distinct frame) from $l1_orbit"))
        .isEqualTo("22.0 68.0 8");
    assertThat(none.row("select count(orbit_number), count(frame) from $l1_orbit"))
        .isEqualTo("0 10");
  }

  @Test
  void scienceIsLocatedFromAnotherStore() {
    Path in = folder.resolve("in");
    Cli.ok("simulate", "--output", in, "--duration", "6s", "--science");
    Products products =
        Cli.process(in, folder.resolve("out"), "--mission", in.resolve("mission.yaml"));

    assertThat(products.tables()).doesNotContain("l0_rejects");
    for (String instrument : List.of("atlid", "msi", "bbr", "cpr")) {
      assertThat(
              products.row(
                  "select count(*) from $l1_"
                      + instrument
                      + "_geolocation join $tm_"
                      + instrument
                      + "_science using (gps_ns, apid, sequence_count) where tm_table like '%science'"))
          .isEqualTo(products.row("select count(*) from $tm_" + instrument + "_science"));
    }
    // MSI looks at the Earth's centre, so its target has the spacecraft's geocentric latitude.
    // ATLID looks 3 degrees back.
    assertThat(
            products.number(
                "select max(abs(degrees(atan(tan(radians(target_latitude)) * (1 - 0.00669438)) - atan2(z, sqrt(x * x + y * y))))) from $l1_msi_geolocation"))
        .isLessThan(0.002);
    assertThat(products.number("select avg(target_range / height) from $l1_atlid_geolocation"))
        .isCloseTo(1 / Math.cos(Math.toRadians(3)), within(3e-4));
    assertThat(
            products.row(
                "select max(abs(roll)) < 0.03, min(orbit_number), count(target_range) < count(*), bool_and((x is null) = (position_status = 'missing')) from $l1_msi_geolocation"))
        .isEqualTo("true 4000 true true");
    assertThat(
            Cli.process(in, folder.resolve("bare"))
                .row(
                    "select count(x) > 0, count(qx), count(target_range) from $l1_msi_geolocation"))
        .isEqualTo("true 0 0");
  }

  @Test
  @Tag("slow")
  void earthOrientationTurnsTheInertialFrame() throws IOException {
    String csv =
        "MJD;Year;Type;x_pole;y_pole;UT1-UTC\n"
            + IntStream.range(60_730, 60_736)
                .mapToObj(mjd -> mjd + ";2025;final;0;0;0,5\n")
                .collect(Collectors.joining());
    Products plain = Cli.process(DAMAGED.archive(), folder.resolve("plain"));
    Products turned =
        Cli.process(
            DAMAGED.archive(),
            folder.resolve("turned"),
            "--eop",
            Files.writeString(folder.resolve("finals.csv"), csv));

    // Half a second of the Earth's turning, on the day that the file covers.
    assertThat(
            turned.rows(
                "select distinct round((atan2(a.y_gcrf, a.x_gcrf) - atan2(b.y_gcrf, b.x_gcrf)) / 7.292115e-5, 2), a.date from $l1_orbit a join "
                    + plain.table("l1_orbit")
                    + " b using (gps_ns) order by 2"))
        .containsExactly("0.5 2025-02-28", "0.0 2025-03-01");
    assertThat(turned.run().err()).contains("finals.csv does not cover 2025-03-01");
  }
}
