package pdgs.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pdgs.testing.Downlinks;
import pdgs.testing.Wire;

class EndiannessTest {
  @Test
  void bitFieldsAreWhereACompilerOfCPutsThem() {
    // struct { unsigned a : 3, b : 11, c : 2; } = {5, 0x4D2, 2}
    byte[] data = Wire.hex("95a6");
    assertThat(Endianness.Usual.LOW_BITS_FIRST.read(data, 0, 3)).isEqualTo(5);
    assertThat(Endianness.Usual.LOW_BITS_FIRST.read(data, 3, 11)).isEqualTo(0x4D2);
    assertThat(Endianness.Usual.LOW_BITS_FIRST.read(data, 14, 2)).isEqualTo(2);
  }

  @Test
  void digitsRankTheBytesAsTheyAreSent() {
    assertThat(new Endianness.Ranked(List.of(2, 3, 1, 4)).read(Wire.hex("bbccaadd"), 0, 32))
        .isEqualTo(0xAABBCCDDL);
  }

  @Test
  void lowBitsFirstIsALittleEndianNumberShifted() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      byte[] data = Downlinks.noise(random, 12);
      int bit = random.nextInt(32);
      int width = 1 + random.nextInt(64);
      long expected = 0;
      for (int k = 0; k < width; k++) {
        expected |= BitSet.valueOf(data).get(bit + k) ? 1L << k : 0;
      }
      assertThat(Endianness.Usual.LOW_BITS_FIRST.read(data, bit, width)).isEqualTo(expected);
      byte[] written = new byte[12];
      Endianness.Usual.LOW_BITS_FIRST.write(written, bit, width, expected);
      assertThat(BitSet.valueOf(written).get(bit, 96))
          .isEqualTo(BitSet.valueOf(data).get(bit, bit + width));
    }
  }
}
