package pdgs.mission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksumTest {
  /** The compliance cases of the packet utilisation standard, and the usual check value. */
  @ParameterizedTest
  @CsvSource({
    "0000, 1D0F",
    "000000, CC9C",
    "ABCDEF01, 04A2",
    "1456F89A0001, 7FD5",
    "313233343536373839, 29B1"
  })
  void crcOfKnownMessages(String message, String crc) {
    byte[] bytes = HexFormat.of().parseHex(message);
    assertThat(Checksum.CRC16.of(bytes, 0, bytes.length)).isEqualTo(Integer.parseInt(crc, 16));
  }

  @Test
  void crc32AndXor16OfTheUsualMessage() {
    byte[] bytes = "123456789".getBytes(UTF_8);
    assertThat(Checksum.CRC32.of(bytes, 0, 9)).isEqualTo(0xCBF43926);
    assertThat(Checksum.XOR16.of(bytes, 0, 8)).isEqualTo(0x3132 ^ 0x3334 ^ 0x3536 ^ 0x3738);
  }

  @Property(tries = 100, seed = "1")
  void runningStatesGiveTheSameChecksum(
      @ForAll @IntRange(max = 50) int start, @ForAll @IntRange(max = 70_000) int length) {
    byte[] data = new byte[start + length];
    new Random(length).nextBytes(data);
    for (Checksum checksum :
        List.of(
            Checksum.CRC16, Checksum.CRC16_ZERO, Checksum.SUM16, Checksum.XOR16, Checksum.CRC32)) {
      int[] states = new int[data.length + 1];
      for (int i = 0; i < data.length; i++) {
        states[i + 1] = checksum.next(states[i], data[i]);
      }
      assertThat(checksum.between(states[start], states[data.length], length))
          .isEqualTo(checksum.of(data, start, length));
    }
  }
}
