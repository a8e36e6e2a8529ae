package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Wire;

class CoverageOfDayTest {
  private static final double NOON = 1_424_865_618;

  @TempDir Path folder;
  private Path mission;

  @BeforeEach
  void mission() throws IOException {
    mission =
        Files.writeString(
            folder.resolve("mission.yaml"),
            """
            extends: earthcare
            layouts:
              str_adb: {period: null}
              str_sdb: {period: null}
              gpsr_nav_sol: {period: null}
              gpsr_housekeeping: {period: null}
              gpsr_time_corr: {period: null}
              beat: {units: {1: 10, 2: 11}, match: {service_type: 250}, period: 2, fields: [{name: x, type: u8}]}
            """);
  }

  /**
   * A day that spans 100 s, with a beat every 2 s from each unit in its stretches: APID, from, to.
   */
  private void deliver(int day, int... stretches) throws IOException {
    List<byte[]> packets = new ArrayList<>();
    double noon = NOON + 86_400 * day;
    packets.add(Wire.pus(9, 2 * day, noon, 251, 1, new byte[1]));
    packets.add(Wire.pus(9, 2 * day + 1, noon + 100, 251, 1, new byte[1]));
    int count = 0;
    for (int i = 0; i < stretches.length; i += 3) {
      for (int second = stretches[i + 1]; second <= stretches[i + 2]; second += 2) {
        packets.add(Wire.pus(stretches[i], count++, noon + second, 250, 1, new byte[1]));
      }
    }
    Files.write(
        Files.createDirectories(folder.resolve("in")).resolve("day" + day),
        Telemetry.store(packets));
  }

  private Cli daily() {
    return Cli.run(
        "daily",
        "--input",
        folder.resolve("in"),
        "--output",
        folder.resolve("out"),
        "--mission",
        mission,
        "--min-completeness",
        "99%");
  }

  @Test
  void silenceThatNoCounterShowsFailsTheThresholdOnEveryRetry() throws IOException {
    deliver(0, 10, 0, 60);

    Cli first = daily();

    assertThat(first.status()).isEqualTo(3);
    assertThat(first.out()).contains("0 gaps", "tm_beat 62%");
    assertThat(first.err()).contains("tm_beat covers 62% of 2025-03-01, with 38.0 s of silence");
    assertThat(
            new ObjectMapper()
                .readTree(folder.resolve("out/_manifests/date=2025-03-01.json").toFile())
                .at("/coverage/tm_beat/silent")
                .asDouble())
        .isEqualTo(38);
    assertThat(daily().status()).isEqualTo(3);
    Files.writeString(folder.resolve("in/README"), "No telemetry.");
    assertThat(daily().status()).isEqualTo(3);
    Cli.ok("report", folder.resolve("out"), "--output", folder.resolve("page.html"));
    assertThat(folder.resolve("page.html"))
        .content()
        .contains("<span>Worst coverage</span><b>62%</b>");

    deliver(1);
    assertThat(daily().err()).contains("tm_beat covers 0% of 2025-03-02");
    deliver(2, 11, 0, 100);
    Cli sound = daily();
    assertThat(sound.status()).isZero();
    assertThat(sound.err()).contains("2 earlier days");
  }

  @Test
  void aSwitchOfUnitsIsNoSilenceButALateStartAndAPauseAre() throws IOException {
    deliver(0, 10, 1, 49, 11, 52, 98);
    assertThat(daily().status()).isZero();

    deliver(1, 11, 12, 40, 11, 50, 100);
    assertThat(daily().out()).contains("tm_beat 82%");
  }

  @Test
  void aDefinitionFileTakesAPeriodToo() throws IOException {
    Files.writeString(
        folder.resolve("beat.csv"), "name,data_type,bit_length\nhead,fill,96\nx,uint,8\n");
    Files.writeString(
        mission, "extends: earthcare\ndefinitions: {pulse: {file: beat.csv, apid: 10, period: 2}}");
    deliver(0, 10, 0, 60);

    assertThat(daily().out()).contains("tm_pulse 62%", "tm_gpsr_nav_sol 0%");
  }
}
