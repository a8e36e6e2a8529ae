package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.text.Json;

class ChangesTest {
  private Site site;
  private Follower follower;

  @BeforeEach
  void publishThreeDays(@TempDir Path folder) {
    site = new Site(folder);
    site.daily();
    follower = site.follower();
    assertThat(follower.catchUp()).containsExactly("2025-03-01", "2025-03-02", "2025-03-03");
  }

  private Path file(String table, int day) {
    return site.output().resolve(table + "/date=2025-03-0" + day + "/part-00000.parquet");
  }

  @Test
  void aDayBuiltToTheSameRowsIsNotPublished() throws IOException {
    FileTime written = Files.getLastModifiedTime(file("l0_packets", 2));
    site.write("archive/e", Telemetry.store(Site.packets(2).subList(5, 50)));
    assertThat(site.due()).contains("02 new input: e");

    assertThat(Json.texts(Site.json(site.daily("--json")).path("unchanged")))
        .contains("2025-03-02");
    Cli.ok("process", "--input", site.archive(), "--output", site.output());

    assertThat(follower.catchUp()).isEmpty();
    assertThat(Files.getLastModifiedTime(file("l0_packets", 2))).isEqualTo(written);
    assertThat(site.manifest(2).path("revision").asLong()).isEqualTo(2);
    assertThat(site.due()).isEmpty();
  }

  @Test
  void aStoreThatHasGoneKeepsItsHash() {
    String hash = site.manifest(2).at("/inputs/0/sha256").asText();
    site.remove("archive/d2");
    assertThat(site.due()).isEmpty();

    site.daily("--date", "2025-03-02");
    site.daily("--date", "2025-03-02");

    assertThat(site.manifest(2).path("gone"))
        .singleElement()
        .satisfies(gone -> assertThat(gone.path("sha256").asText()).isEqualTo(hash));
    assertThat(follower.catchUp()).isEmpty();
  }

  @Test
  void mendingAFileIsARevisionOfItsTableAlone() throws IOException {
    site.remove("archive/d1");
    Files.delete(file("l1_orbit", 1));
    Site.flip(file("tm_str_adb", 2));
    assertThat(site.due()).containsExactly("01 some of its files are missing or damaged");

    site.daily();
    site.daily("--date", "2025-03-02");

    assertThat(follower.poll())
        .map(revision -> Json.texts(revision.path("tables")))
        .containsExactly(List.of("l1_orbit"), List.of("tm_str_adb"));
    Cli.ok("verify", site.output());
  }

  @Test
  void aRestoredBackupIsRebuiltAndReusesNoNumber() {
    for (String name : List.of("l0_packets", "_manifests", "_changes")) {
      Folders.copy(site.output().resolve(name), site.folder().resolve("backup").resolve(name));
    }
    site.write("archive/d4", Telemetry.store(Site.packets(4)));
    site.daily();
    follower.catchUp();
    List.of("products", "archive/d1", "archive/d2").forEach(site::remove);
    Folders.copy(site.folder().resolve("backup"), site.output());

    assertThat(site.daily().err()).contains("as after a restore");

    assertThat(site.on("changes", "--since", 4).err()).contains("has no revision 4");
    follower.catchUp();
    assertThat(site.products().rows("select distinct date from $l1_orbit")).hasSize(4);
  }

  @Test
  void aDayBuiltBesideAMissingFileIsBuiltAgainWhenThatIsBack() throws IOException {
    List<byte[]> night = Telemetry.of("2025-03-04T23:59:56", 8);
    site.write("archive/night", Telemetry.store(night));
    site.daily();
    SortedMap<String, String> right = Folders.tableHashes(site.output());
    site.remove("archive/night");
    Path aside = Files.move(file("l0_packets", 4), site.folder().resolve("aside"));
    assertThat(site.daily("--date", "2025-03-05").err())
        .contains("2025-03-04 is missing some of its level 0");
    assertThat(Folders.tableHashes(site.output()).entrySet())
        .anyMatch(each -> !each.getValue().equals(right.get(each.getKey())));
    assertThat(site.due()).isEmpty();

    Files.move(aside, file("l0_packets", 4));
    site.daily();

    assertThat(Folders.tableHashes(site.output())).isEqualTo(right);
  }

  @Test
  void aFailureHasItsResultInJsonAndItsLinesTheirTimes() {
    Cli run = site.job("daily", "--date", "2025-04-01", "--json", "--timestamps");

    assertThat(Site.json(run).at("/failures/0").asText()).contains("no packet of 2025-04-01");
    assertThat(run.err()).matches("\\d{4}-\\d\\d-\\d\\dT[\\d:.]{12}Z pdgs: .*\n");
  }

  @Test
  void aDamagedListIsNamedAndOneThatIsRemovedStartsAfresh() throws IOException {
    Path list = site.output().resolve("_changes/revisions.json");
    Site.flip(list);
    site.on("changes").assertFails(1, list + " is damaged");
    site.job("daily").assertFails(1, list + " is damaged");
    Files.delete(list);
    site.on("changes").assertFails(1, list + " is missing");

    site.daily();

    assertThat(follower.catchUp()).hasSize(3);
  }

  @Test
  void exportTakesWhatChangedSinceARevision() {
    assertThat(site.on("export", "--format", "oem", "--since", 2).out())
        .contains("2025-03-03T")
        .doesNotContain("2025-03-02T");
    assertThat(site.on("export", "--format", "oem", "--since", 3))
        .isEqualTo(new Cli(0, "", "Nothing to export has changed since revision 3.\n"));
    assertThat(site.on("export", "--format", "ee-orbit", "--file-version", 12).out())
        .contains("_0012</File_Name>", "<File_Version>0012<");
  }
}
