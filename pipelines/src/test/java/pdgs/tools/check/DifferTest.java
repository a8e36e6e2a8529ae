package pdgs.tools.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.products.ProductTree;
import pdgs.testing.Cli;
import pdgs.testing.Wire;

class DifferTest {
  @TempDir static Path folder;

  /** Ten packets, whose second value is 0.5 more in two rows and 2 more in one. */
  @BeforeAll
  static void buildTwoBaselines() throws IOException {
    Path mission =
        Files.writeString(
            folder.resolve("mission.yaml"),
            """
            extends: earthcare
            layouts:
              t: {match: {apid: 5}, fields: [{name: big, type: i64}, {name: v, type: f64}, {name: list, type: u8, count: 2}]}
            """);
    for (int later = 0; later <= 1; later++) {
      List<byte[]> packets = new ArrayList<>();
      for (int i = 0; i < 10; i++) {
        ByteBuffer body =
            ByteBuffer.allocate(18)
                .putLong((1L << 62) + later)
                .putDouble(i + later * (i < 2 ? 0.5 : i == 2 ? 2 : 0));
        packets.add(
            Wire.pus(
                5,
                i,
                1_424_865_618.0 + i,
                250,
                1,
                body.put((byte) 7).put((byte) (i == 0 ? 4 * later : 0)).array()));
      }
      Cli.process(
          Files.write(folder.resolve("store"), Wire.concat(packets.toArray(byte[][]::new))),
          folder.resolve("b" + later),
          "--mission",
          mission);
    }
  }

  private static Differ.Difference difference(String... tolerances) {
    return Differ.diff(
            ProductTree.existing(folder + "/b0"),
            ProductTree.existing(folder + "/b1"),
            day -> true,
            Tolerance.parse(List.of(tolerances)),
            warning -> {})
        .differences()
        .stream()
        .filter(each -> each.table().equals("tm_t"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void eachNumericColumnHasItsLargestAndRmsDifference() {
    assertThat(difference().sizes())
        .isEqualTo(
            Map.of(
                "big",
                new Differ.Size(1, 1),
                "v",
                new Differ.Size(2, Math.sqrt(0.45)),
                "list",
                new Differ.Size(4, Math.sqrt(0.8))));
  }

  @Test
  void aToleranceIsForAllColumnsOrForOne() {
    assertThat(difference().changed()).isEqualTo(Map.of("big", 10L, "v", 3L, "list", 1L));
    assertThat(difference("1").changed()).isEqualTo(Map.of("v", 1L, "list", 1L));
    assertThat(difference("4", "tm_t.V=0.4").changed()).isEqualTo(Map.of("v", 3L));
    assertThat(difference("4").isTolerated()).isTrue();
  }

  @Test
  void theCommandFailsTheSignOffAndRefusesAnEmptyRange() {
    assertThat(Cli.run("diff", folder + "/b0", folder + "/b1", "--tolerance", 4).status())
        .as("the packets differ")
        .isEqualTo(3);
    assertThat(
            Cli.ok("diff", folder + "/b0", folder + "/b0", "--tolerance", 0, "--to", "2025-03-01")
                .out())
        .startsWith("No differences");
    Cli.run("diff", folder + "/b0", folder + "/b1", "--from", "2025-03-02")
        .assertFails(1, "--from");
    Cli.run("diff", folder + "/b0", folder + "/b1", "--tolerance", "0,5")
        .assertFails(2, "--tolerance");
  }
}
