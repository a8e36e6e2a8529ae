package pdgs.ingest.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pdgs.base.Tally.Measure;
import pdgs.ingest.packet.Spacing;
import pdgs.level0.Level0Run;
import pdgs.level0.WorkSizes;
import pdgs.testing.DamagedStore;

/**
 * Flight and test packets with no checksum, as they are and damaged. It prints the figures of
 * docs/level-0.md.
 */
@Tag("slow")
class RealDamageTest {
  private static final Path REAL = Path.of("../shared/real");
  private static final int SPOTS_EACH = 250;

  /** The packets of each file, as its README counts them. */
  private static final Map<String, Integer> FILES =
      new TreeMap<>(
          Map.of(
              "stores/csa.bin", 3444,
              "stores/clipper-magnetometer.bin", 1030,
              "stores/imap-lo.bin", 12_937,
              "stores/imap-codice.bin", 622,
              "stores/suda.bin", 13,
              "stores/stix-edds.xml", 12,
              "frames/equuleus.bin", 587,
              "frames/change-5.bin", 5569,
              "frames/osiris-rex.bin", 1262));

  private static Level0Run read(byte[] store) {
    return Level0Run.of("generic", Map.of("a", store), WorkSizes.DEFAULT);
  }

  @Test
  void eachFileGivesItsPacketsAndDamageCostsUnderOneForFiftySpots() throws IOException {
    assumeTrue(Files.exists(REAL), "skipped: " + REAL + " is not here");
    long spots = 0;
    long lost = 0;
    long invented = 0;
    for (Map.Entry<String, Integer> file : FILES.entrySet()) {
      Level0Run clean = read(Files.readAllBytes(REAL.resolve(file.getKey())));
      assertThat(
              clean.tally().total(Measure.FOUND_PACKETS)
                  - clean.tally().total(Measure.IDLE_PACKETS))
          .as(file.getKey())
          .isEqualTo((long) file.getValue());
      List<byte[]> packets = clean.packets().stream().map(HexFormat.of()::parseHex).toList();
      long[] own = new long[3];
      for (int seed = 0; seed < 20 && own[0] < SPOTS_EACH; seed++) {
        DamagedStore damage = DamagedStore.of(packets, Spacing.NONE, new Random(seed));
        List<String> found = read(damage.store()).packets();
        own[0] += damage.spots();
        own[1] += damage.lost(found);
        own[2] += damage.invented(found);
      }
      print(file.getKey(), own[0], own[1], own[2]);
      spots += own[0];
      lost += own[1];
      invented += own[2];
    }
    print("all", spots, lost, invented);
    assertThat(lost).isLessThanOrEqualTo(spots / 50);
    assertThat(invented).isLessThanOrEqualTo(spots / 50);
  }

  private static void print(String name, long spots, long lost, long invented) {
    System.out.printf("%-32s %5d spots %3d lost %3d invented%n", name, spots, lost, invented);
  }
}
