package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.mission.file.MissionSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;
import pdgs.text.Json;

class StatusTest {
  private Site site;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    site = new Site(folder);
  }

  private List<String> states(int status, Object... options) {
    Cli run =
        site.on("status", Stream.concat(Stream.of("--json"), Arrays.stream(options)).toArray());
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    return Json.elements(Site.json(run)).map(day -> day.path("state").asText()).toList();
  }

  @Test
  void eachDayHasItsState() throws IOException {
    site.configure("--baseline", "B");
    site.daily();
    assertThat(states(0)).containsExactly("ok", "ok", "ok");
    assertThat(site.on("status", "--format", "csv").out().lines().toList().get(2))
        .isEqualTo(
            "2025-03-02,B,2,"
                + site.products()
                    .row(
                        "select string_agg(strftime(t at time zone 'UTC', '%Y-%m-%dT%H:%M:%S.%fZ'), ',') from (select unnest([min(time), max(time)]) t from $l0_packets where date = '2025-03-02')")
                + ","
                + Site.packets(2).size()
                + ",1.0,1.0,ok,\"\"");
    assertThat(states(3, "--from", "2025-03-03", "--to", "2025-03-04"))
        .containsExactly("ok", "missing");
    assertThat(states(3, "--max-age", "2 days")).containsExactly("ok", "ok", "stale");
    assertThat(states(0, "--max-age", "30000 days")).containsOnly("ok");

    Site.flip(site.output().resolve("l1_orbit/date=2025-03-01/part-00000.parquet"));
    site.remove("products/_manifests/date=2025-03-02.json");
    site.configure("--max-gap", 5);
    assertThat(states(3)).containsExactly("damaged", "damaged", "stale");
  }

  @Test
  void anAbsentDayFallsShortOrIsAWarning() {
    site.remove("archive/d2");
    Object[] range = {"--from", "2025-03-01", "--to", "2025-03-05"};

    assertThat(site.daily().err()).contains("warning: 2025-03-02 is missing");
    assertThat(site.job("daily", "--min-completeness", "1%").status()).isEqualTo(3);
    assertThat(site.job("campaign", range).status()).isZero();
    site.configure("--min-completeness", "1%");
    Cli campaign = site.job("campaign", range);
    assertThat(campaign.status()).isEqualTo(3);
    assertThat(campaign.err())
        .contains("pdgs: 2025-03-02 is missing", "pdgs: 2025-03-04 to 2025-03-05 are missing");
  }

  @Test
  void aLastDayThatHasGoneAltogetherStaysNamedUntilItIsPruned() {
    site.daily();
    site.remove("archive/d3");
    site.remove("products/_manifests/date=2025-03-03.json");
    site.products()
        .tables()
        .forEach(table -> site.remove("products/" + table + "/date=2025-03-03"));

    for (int run = 0; run < 2; run++) {
      assertThat(states(3)).containsExactly("ok", "ok", "missing");
      assertThat(site.on("verify").out()).contains("date=2025-03-03 was published, and has gone");
      assertThat(site.daily().err()).contains("2025-03-03 is lost");
    }
    site.on("prune", "--before", "2025-03-04");
    Cli.ok("verify", site.output());
  }

  @Test
  void aWildStampOpensNoRangeOfAbsentDays() {
    site.write("archive/wild", Wire.pus(5, 0, 1_500_000_000.0, 250, 1, new byte[2]));

    assertThat(site.daily().err()).doesNotContain("no packet");
    assertThat(states(0)).hasSize(4);
  }

  @Test
  void packetsThatDoNotDecodeCoverNothing() {
    int solution =
        MissionSource.builtIn("earthcare")
            .mission()
            .catalogue()
            .type("gpsr_nav_sol")
            .map(type -> (int) type.fixedSize())
            .orElseThrow();
    site.write(
        "archive/d2",
        Telemetry.store(
            Site.packets(2).stream()
                .map(packet -> packet.length == solution ? longer(packet) : packet)
                .toList()));

    assertThat(site.daily().err())
        .contains(
            "warning: tm_gpsr_nav_sol lacks the rows of packets that did not decode, on 2025-03-02");
    Cli strict = site.job("daily", "--min-completeness", "50%");
    assertThat(strict.status()).isEqualTo(3);
    assertThat(strict.err())
        .contains("tm_gpsr_nav_sol covers 0% of 2025-03-02", "8 packets that did not decode");
    assertThat(states(3, "--min-completeness", "50%")).containsExactly("ok", "short", "ok");
    assertThat(site.on("status").err()).contains("warning: tm_gpsr_nav_sol lacks");
  }

  private static byte[] longer(byte[] packet) {
    ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(packet, packet.length + 2));
    return Wire.withCrc(bytes.putShort(4, (short) (packet.length - 5)).array());
  }

  @Test
  void mixedBaselinesAreNamed() {
    site.daily();
    assertThat(site.on("verify").err()).isEmpty();
    site.daily("--date", "2025-03-02", "--mission", site.write("mission.yaml", Site.MOUNTED));
    String mixed = "mixed baselines: 2025-03-01 and 2025-03-02 have different missions";

    assertThat(site.on("verify").err()).contains("warning: " + mixed);
    assertThat(site.on("query", "from l1_orbit limit 1").err()).contains("warning: " + mixed);
    assertThat(states(3)).containsOnly("ok");
    site.daily();
    site.daily("--date", "2025-03-03", "--baseline", "B");
    assertThat(site.on("status").err()).contains("different labels, none and 'B'");
  }

  @Test
  void productsGivenAsInputAreHeldAgainstTheirManifests() throws IOException {
    site.daily();
    Path packets = site.output().resolve("l0_packets");
    Files.move(
        packets.resolve("date=2025-03-01/part-00000.parquet"),
        packets.resolve("date=2025-03-02/part-00000.parquet"),
        StandardCopyOption.REPLACE_EXISTING);
    Path next = site.folder().resolve("next");

    Cli run =
        Cli.run(
            "campaign",
            "--from",
            "2025-03-01",
            "--to",
            "2025-03-03",
            "--input",
            site.output(),
            "--output",
            next);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains(
            "date=2025-03-01/part-00000.parquet is in its day's manifest, but is missing",
            "date=2025-03-02/part-00000.parquet does not have");
    assertThat(new Products(next, null).rows("select distinct date from $l0_packets"))
        .containsExactly("2025-03-03");
    assertThat(Cli.run("process", "--input", packets, "--output", next).status()).isEqualTo(1);
  }
}
