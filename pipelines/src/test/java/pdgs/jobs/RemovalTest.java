package pdgs.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.testing.Products;
import pdgs.testing.Wire;
import pdgs.text.Json;

/** Withdrawing a store, and pruning days. */
class RemovalTest {
  private static final List<byte[]> NIGHT = Telemetry.of("2025-03-03T23:59:54", 12);

  private Site site;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    site = new Site(folder);
  }

  /**
   * Three dumps that overlap, the second of which is the only one with the packets around midnight.
   */
  private Products overlappingDumps(List<byte[]> last) {
    site.write("archive/n1", Telemetry.store(NIGHT.subList(0, 90)));
    site.write("archive/n3", Telemetry.store(last));
    Products without =
        Cli.process(site.archive(), site.folder().resolve("without"), "--baseline", "B");
    site.write("archive/n2", Telemetry.store(NIGHT.subList(60, 240)));
    site.daily("--baseline", "B");
    return without;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "n2", "n1 n2 n3 d3"})
  void onlyWhatNoOtherStoreGaveIsWithdrawn(String gone) {
    Products without = overlappingDumps(NIGHT.subList(200, NIGHT.size()));
    Stream.of(gone.split(" ", -1))
        .filter(name -> !name.isEmpty())
        .forEach(name -> site.remove("archive/" + name));
    Follower follower = site.follower();
    follower.catchUp();
    SortedMap<String, String> before = Folders.hashes(site.output());
    assertThat(
            Json.elements(
                    Site.json(site.on("withdraw", "--store", "n2", "--dry-run", "--json"))
                        .path("days"))
                .map(day -> day.path("packets").asInt()))
        .hasSize(2)
        .satisfies(days -> assertThat(days.get(0) + days.get(1)).isEqualTo(110));
    assertThat(Folders.hashes(site.output())).isEqualTo(before);

    assertThat(site.on("withdraw", "--store", "n2").out())
        .contains("Withdrew 110 packets, in 2 revisions");

    site.products().assertSameRowsAs(without);
    assertThat(follower.catchUp()).containsExactly("2025-03-03", "2025-03-04");
    assertThat(site.manifest(4).at("/withdrawals/0/stores/0/name").asText()).isEqualTo("n2");
    assertThat(site.manifest(4).path("baseline").asText()).isEqualTo("B");
    assertThat(site.due()).isEmpty();
  }

  @Test
  void aWithdrawnStoreStaysOutUnderAnyNameAndItsCorrectionComesIn() {
    site.daily();
    site.on("withdraw", "--store", site.archive().resolve("d2"));
    site.write("archive/again", Wire.gzip(Telemetry.store(Site.packets(2))));

    assertThat(site.job("process").err()).contains("again is withdrawn");
    assertThat(site.products().rows("select distinct source_file from $l0_packets order by 1"))
        .containsExactly("d1", "d3");
    assertThat(site.on("withdraw", "--store", "d2").out()).contains("No day was changed");
    site.write("archive/d2", Telemetry.store(Site.packets(2).subList(0, 50)));
    assertThat(site.daily().err()).contains("d2 has a withdrawn store's name");
    assertThat(site.products().row("select count(*) from $l0_packets where date = '2025-03-02'"))
        .isEqualTo("50");
    site.remove("products/_manifests/_removals");
    site.job("daily").assertFails(1, "_removals is missing");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100})
  void aTwinWithTheSamePacketsIsAnotherStore(int junk) {
    byte[] store = Telemetry.store(Site.packets(2));
    site.write("archive/twin", Arrays.copyOf(store, store.length + junk));
    site.daily();

    assertThat(site.on("withdraw", "--store", "d2").out()).contains("Withdrew 0 packets");
    assertThat(site.due()).isEmpty();
    assertThat(site.on("withdraw", "--store", "twin").out())
        .contains("Withdrew " + Site.packets(2).size() + " packets");
    assertThat(site.due()).isEmpty();
  }

  @Test
  void aBaselineBuiltFromAnotherLosesAStoreOnceThatOneHas() {
    Products without = overlappingDumps(NIGHT.subList(200, NIGHT.size()));
    Path next = site.folder().resolve("next");
    Cli.ok("configure", next, "--input", site.output());
    Cli.ok("daily", "--output", next);

    Cli.run("withdraw", next, "--store", "n2").assertFails(1, "withdraw that in its folder too");
    assertThat(site.on("withdraw", "--store", "n2").status()).isZero();
    assertThat(site.job("daily", "--input", next).err())
        .contains("has packets of the withdrawn store n2");
    site.products().assertSameRowsAs(without);
    Cli.ok("withdraw", next, "--store", "n2");

    Cli.ok("daily", "--output", next);
    new Products(next, null).assertSameRowsAs(without);
  }

  @Test
  void whereTheEvidenceDoesNotDecideNothingIsWithdrawn() {
    List<byte[]> holed = new ArrayList<>(NIGHT.subList(200, NIGHT.size()));
    holed.subList(10, 20).clear();
    Products without = overlappingDumps(holed);
    site.remove("archive/n3");

    site.on("withdraw", "--store", "n").assertFails(1, "unknown store 'n'");
    site.on("withdraw", "--store", "n2").assertFails(1, "n3, now gone, may have given", "--force");
    site.on("withdraw", "--store", "n2", "--mission", site.write("other.yaml", Site.MOUNTED))
        .assertFails(1, "a change of the mission");
    site.on(
        "withdraw",
        "--store",
        "n2",
        "--input",
        site.archive(),
        site.write("tape/n3", Telemetry.store(holed)));
    site.products().assertSameRowsAs(without);
  }

  @Test
  void prunedDaysStayPrunedThoughTheirStoresAreThere() {
    site.daily();
    Follower follower = site.follower();
    SortedMap<String, String> before = Folders.hashes(site.output());
    assertThat(site.on("prune", "--before", "2025-03-02", "--dry-run").out())
        .contains("2025-03-01  loses")
        .doesNotContain("03-02");
    assertThat(Folders.hashes(site.output())).isEqualTo(before);
    follower.catchUp();

    site.on("prune", "--before", "2025-03-02");
    site.on("prune", "--before", "2025-03-03", "--keep", "l0");
    assertThat(follower.catchUp()).containsExactly("2025-03-01", "2025-03-02");
    assertThat(site.due()).isEmpty();
    for (int day = 1; day <= 2; day++) {
      site.write(
          "archive/late" + day, Telemetry.store(Telemetry.of("2025-03-0" + day + "T06:00:00", 2)));
    }
    assertThat(site.job("process").err())
        .contains("pruned days, which are not published: 2025-03-01");

    assertThat(site.products().rows("select distinct source_file from $l0_packets order by 1"))
        .containsExactly("d2", "d3", "late2");
    assertThat(site.products().rows("select distinct date from $tm_str_adb"))
        .containsExactly("2025-03-03");
    assertThat(site.job("campaign", "--from", "2025-03-01", "--to", "2025-03-03").err()).isEmpty();
    site.job("daily", "--date", "2025-03-01").assertFails(1, "pruned for good");
    assertThat(site.on("status", "--from", "2025-03-01").status()).isZero();
    Cli.ok("verify", site.output());
  }

  @Test
  void pruningBeyondTheLastDayLeavesRoomForTheNext() {
    site.daily();
    site.on("prune", "--before", "2205-01-01");
    site.write("archive/d4", Telemetry.store(Site.packets(4)));

    assertThat(site.due()).containsExactly("04 a new day");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 9, 14})
  void thePacketThatRanIntoAStoresZerosGoesWhenTheyAreFilledIn(int cut) {
    List<byte[]> packets =
        IntStream.range(0, 200)
            .mapToObj(i -> Wire.ccsds(5, i, ("packet number " + (1000 + i)).getBytes(UTF_8)))
            .toList();
    byte[] whole = Telemetry.store(packets);
    Path store =
        site.write(
            "room/store",
            Arrays.copyOf(
                Arrays.copyOf(whole, 190 * packets.get(0).length + 6 + cut), whole.length));
    Cli.ok("daily", "--input", store, "--output", site.output(), "--mission", "generic");
    assertThat(site.products().row("select count(*) from $l0_packets where hex(packet) like '%00'"))
        .isEqualTo("1");

    Cli.ok(
        "daily",
        "--input",
        site.write("room/store", whole),
        "--output",
        site.output(),
        "--mission",
        "generic");

    assertThat(site.products().rows("select lower(hex(packet)) from $l0_packets"))
        .isEqualTo(packets.stream().map(HexFormat.of()::formatHex).toList());
  }
}
