package pdgs.level0.gaps;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.testing.Cli;
import pdgs.testing.Shared;

/** The counters of flight and test data, whose stores are undamaged. */
class RealGapsTest {
  /** In {@code imap-codice}, six APIDs that otherwise step by one go from count 1 to 3. */
  @ParameterizedTest
  @CsvSource({
    "stores/csa.bin, generic, 0, erratic",
    "stores/clipper-magnetometer.bin, generic, 0, ''",
    "stores/imap-lo.bin, generic, 0, ''",
    "stores/imap-codice.bin, generic, 6, ''",
    "cygnss/packets.bin, generic, 0, constant_step",
    "imap-swapi/imap_swapi_l0_raw_20240924_v001.pkts, generic, 0, ''",
    "mib/stix/packets.bin, generic, 0, erratic",
    "noaa20/J01_G011_LZ_2021-04-09T00-00-00Z_V01.DAT1, jpss, 0, ''"
  })
  void tellNoFalseLoss(String store, String mission, long missing, String habit)
      throws IOException {
    JsonNode summary =
        new ObjectMapper()
            .readTree(
                Cli.ok("inspect", Shared.file("real/" + store), "--mission", mission, "--json")
                    .out());

    assertThat(summary.findValues("missing").stream().mapToLong(JsonNode::asLong).sum())
        .isEqualTo(missing);
    assertThat(
            String.join(
                " ",
                summary.get("counters").properties().stream()
                    .filter(each -> !each.getValue().isEmpty())
                    .map(each -> each.getKey())
                    .toList()))
        .isEqualTo(habit);
  }
}
