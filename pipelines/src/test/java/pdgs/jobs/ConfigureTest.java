package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.base.Digests;
import pdgs.storage.Location;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.testing.Products;
import pdgs.testing.Wire;
import pdgs.text.Json;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

class ConfigureTest {
  private Site site;
  private Path mission;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    site = new Site(folder);
    mission = site.write("mission.yaml", Site.MOUNTED);
  }

  private Path finals(String name, int from, double ut1, char flag) {
    return site.write(name, Auxiliary.finals(from, Auxiliary.DAYS, day -> ut1, flag));
  }

  @Test
  void aPlainJobTakesEverythingFromTheCopies() {
    Path eop = finals("finals", 0, 0.2, 'I');
    String hash = Digests.sha256(Location.of(eop.toString()).readAll(1 << 20));
    site.configure(
        "--input",
        site.archive(),
        "--mission",
        mission,
        "--eop",
        eop,
        "--baseline",
        "B",
        "--targetParallelism=1");
    site.configure("--max-gap", "2min");
    Products given =
        Cli.process(
            site.archive(),
            site.folder().resolve("given"),
            "--mission",
            mission,
            "--eop",
            eop,
            "--max-gap",
            120);
    site.remove("mission.yaml");
    site.remove("finals");

    Cli.ok("daily", "--output", site.output());

    assertThat(Folders.tableHashes(site.output())).isEqualTo(Folders.tableHashes(given.root()));
    assertThat(site.manifest(1).path("baseline").asText()).isEqualTo("B");
    assertThat(site.manifest(1).at("/settings/auxiliary/0/sha256").asText()).isEqualTo(hash);
    assertThat(site.on("configure").out())
        .contains("--baseline B\n", "--max-gap 2min\n", "--targetParallelism 1\n", "--eop " + eop);
  }

  @Test
  void whatContradictsTheFolderIsRefusedAndWhatOnlyRepeatsItIsNot() {
    site.configure("--mission", mission, "--baseline", "B");
    Path fields = site.write("fields.csv", "name,data_type,bit_length\na,uint,8\n");

    for (List<Object> other :
        List.<List<Object>>of(
            List.of("--mission", "earthcare"),
            List.of("--definitions", fields),
            List.of("--baseline", "C"),
            List.of("--max-gap", 5))) {
      site.job("daily", other.toArray())
          .assertFails(1, "another " + other.get(0), "pdgs configure");
    }
    assertThat(site.products().tables()).isEmpty();
    assertThat(
            site.due(
                "--mission",
                site.write("same.yaml", "# A copy.\n" + Site.MOUNTED),
                "--baseline",
                "B",
                "--max-gap",
                "1min"))
        .hasSize(3);
    site.on("configure", "--unset", "eoq").assertFails(2, "--eop");
  }

  @Test
  void aRollingFileUpdatesOnlyTheDaysThatItCovers() {
    site.configure("--eop", finals("finals", 0, 0.2, 'I'));
    site.daily();
    Follower follower = site.follower();
    follower.catchUp();
    site.remove("archive/d3");

    assertThat(site.due("--eop", finals("predicted", 0, 0.4, 'P'))).isEmpty();
    Path older =
        site.write(
            "older",
            Auxiliary.finals(0, 18, day -> 0.4, 'I') + Auxiliary.finals(18, 22, day -> 0.4, 'P'));
    assertThat(site.due("--eop", older)).isEmpty();
    Path rolling = finals("rolling", 11, 0.3, 'I');
    assertThat(site.due("--eop", rolling))
        .containsExactly("03 a change of the Earth's orientation");
    site.daily("--eop", rolling);

    assertThat(follower.poll())
        .singleElement()
        .satisfies(
            revision ->
                assertThat(Json.texts(revision.path("tables")))
                    .contains("l1_orbit")
                    .doesNotContain("l0_packets"));
    assertThat(site.due()).isEmpty();
    assertThat(site.due("--eop", site.folder().resolve("finals"))).isEmpty();
    site.configure("--unset", "eop");
    assertThat(site.due()).hasSize(3);
  }

  @Test
  void aSettingDatedAfterADayNeitherBuildsItNorIndexesItsStore() {
    SortedMap<String, Integer> slow = new TreeMap<>(Map.of("2025-01-01", 0));
    Path first = site.write("first.tsc", Auxiliary.kernel(slow));
    site.configure("--mission", mission, "--clock", first);
    site.daily();
    slow.put("2025-03-04", 1);
    site.write(
        "mission.yaml",
        Site.MOUNTED
            + """
            blocks: {later: [{name: a, type: u8}]}
            layouts:
              gpsr_nav_sol: {valid_until: 2025-03-03T13:00}
              patched: {valid_from: 2025-03-03T13:00, match: {apid: 5}, fields: [{use: later}]}
            """);
    site.configure("--mission", mission);

    Cli run =
        site.daily(
            "--clock",
            site.write("second.tsc", Auxiliary.kernel(slow)),
            "--leap-seconds",
            site.write("leaps", Auxiliary.leapSeconds("2025-07-01")));

    assertThat(run.out()).isEqualTo("Nothing was built; 3 days up to date.\n");
    assertThat(run.err()).doesNotContain("reading");
    assertThat(site.on("status").status()).isZero();
    assertThat(
            site.daily(
                    "--clock", first, "--leap-seconds", site.write("old", Auxiliary.leapSeconds()))
                .err())
        .contains("older than the recorded --clock", "older than the recorded --leap-seconds");
    slow.putAll(Map.of("2025-03-03", 2, "2025-03-04", 2));
    assertThat(
            site.due(
                "--clock", site.write("late.tsc", Auxiliary.kernel(slow.tailMap("2025-03-03")))))
        .filteredOn(day -> day.contains("a change"))
        .containsExactly("03 a change of the clock kernel");
  }

  @Test
  void aTimeFieldThatPointsAheadMakesALaterRowBearOnItsDay() {
    long ahead = Utc.BUILT_IN.startOf(LocalDate.of(2025, 6, 1).toEpochDay()) / GpsTime.SECOND;
    site.write(
        "archive/plan",
        Wire.pus(
            5, 0, 1_424_865_618.0, 250, 1, ByteBuffer.allocate(4).putInt((int) ahead).array()));
    site.write(
        "mission.yaml",
        "extends: earthcare\nlayouts: {plan: {match: {apid: 5}, fields: [{name: due_gps_ns, type: cuc4.0}]}}");
    SortedMap<String, Integer> slow = new TreeMap<>(Map.of("2025-01-01", 0));
    site.configure(
        "--mission", mission, "--clock", site.write("first.tsc", Auxiliary.kernel(slow)));
    site.daily();
    slow.put("2025-05-01", 1);

    assertThat(site.due("--clock", site.write("second.tsc", Auxiliary.kernel(slow))))
        .containsExactly("01 a change of the clock kernel");
  }

  @Test
  void damageToAnyOfTheSettingsStopsTheRunUntilTheyAreGivenAgain() throws IOException {
    Object[] options = {"--mission", mission, "--eop", finals("finals", 0, 0.2, 'I')};
    site.configure(options);
    for (Path file : Folders.files(site.output().resolve("_settings"))) {
      Site.flip(file);
      site.job("daily").assertFails(1, file.toString(), "damaged", "pdgs configure");
      assertThat(site.on("verify").out()).contains(file.toString());
      Files.delete(file);
      site.job("daily").assertFails(1, file.toString(), "missing", "pdgs configure");
      site.configure(options);
    }
    site.remove("products/_settings");
    site.job("daily").assertFails(1, "settings.json is missing");
    site.configure(options);
    assertThat(site.due()).hasSize(3);
  }

  @Test
  void theFirstSettingsOfAFolderAreHeldAgainstItsDays() {
    site.daily("--mission", mission, "--eop", finals("finals", 0, 0.2, 'I'));

    assertThat(
            site.on("configure", "--input", site.archive())
                .err()
                .lines()
                .filter(line -> line.startsWith("warning")))
        .satisfiesExactlyInAnyOrder(
            line -> assertThat(line).contains("--eop"),
            line -> assertThat(line).contains("--mission " + mission));
    assertThat(site.daily().err()).contains("drop the file of --eop, remove l1_attitude");
  }

  @Test
  void aFolderThatIsNotConfiguredWarnsOfWhatARunTakesAway() {
    assertThat(site.daily("--mission", mission, "--eop", finals("finals", 0, 0.2, 'I')).err())
        .doesNotContain("configure");

    assertThat(
            site.daily("--mission", mission, "--eop", finals("rolling", 11, 0.2, 'I'), "--dry-run")
                .err())
        .contains("drop the file of --eop, on 2025-03-01, 2025-03-02;");
    assertThat(site.daily().err())
        .contains("drop the file of --eop, remove l1_attitude, on 2025-03-01", "pdgs configure");
    assertThat(site.products().tables()).doesNotContain("l1_attitude");
  }
}
