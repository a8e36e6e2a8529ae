package pdgs.level0;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Wire;

class FilingTest {
  /** 2025-03-01T00:00:00Z in GPS seconds. */
  private static final double MIDNIGHT = 1_424_822_418;

  private static final int FEBRUARY_28 = 20_147;

  @ParameterizedTest
  @ValueSource(ints = {200, 1000, 1 << 20})
  void aContinuationIsFiledWithItsOwnFirstPacketAcrossSplits(int split) {
    List<byte[]> group = new ArrayList<>();
    List<byte[]> store = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      group.add(
          i == 0
              ? flagged(1, Wire.pus(8, 0, MIDNIGHT - 5, 250, 1, new byte[1]))
              : flagged(i == 19 ? 2 : 0, Wire.pusSinceBoot(8, i, 0, 250, 1, new byte[1])));
      store.add(group.get(i));
      for (int other = 15 * i; other < 15 * i + 15; other++) {
        store.add(Wire.pus(9, other, MIDNIGHT + other, 250, 1, new byte[1]));
      }
    }
    // Its group's first packet was lost, so it goes with the last timed packet.
    store.add(flagged(0, Wire.pusSinceBoot(8, 21, 0, 250, 1, new byte[1])));

    Level0Run run =
        Level0Run.of(
            "earthcare",
            Map.of("store", Wire.concat(store.toArray(byte[][]::new))),
            new WorkSizes(split, 500, 3000, 8));

    assertThat(run.packets().subList(0, 20))
        .isEqualTo(group.stream().map(HexFormat.of()::formatHex).toList());
    assertThat(run.days().subList(0, 20)).containsOnly(FEBRUARY_28);
    assertThat(run.days().subList(20, store.size())).containsOnly(FEBRUARY_28 + 1);
  }

  private static byte[] flagged(int flags, byte[] packet) {
    packet[2] = (byte) (flags << 6 | (packet[2] & 0x3F));
    return Wire.withCrc(packet);
  }
}
