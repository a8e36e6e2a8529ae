package pdgs.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BitsTest {
  @Test
  void everyWidthOffsetAndSignAgreesWithBigInteger() {
    Random random = new Random(1);
    for (int width = 1; width <= 64; width++) {
      for (int offset = 0; offset < 24; offset++) {
        for (int slack : new int[] {0, 9}) {
          byte[] data = new byte[(offset + width + 7) / 8 + slack];
          random.nextBytes(data);
          BigInteger expected =
              new BigInteger(1, data)
                  .shiftRight(8 * data.length - offset - width)
                  .mod(BigInteger.TWO.pow(width));
          BigInteger signed =
              expected.testBit(width - 1) ? expected.subtract(BigInteger.TWO.pow(width)) : expected;

          long read = Bits.read(data, offset, width);
          assertThat(read).isEqualTo(expected.longValue());
          assertThat(Bits.signExtend(read, width)).isEqualTo(signed.longValueExact());

          BigInteger flipped =
              new BigInteger(1, data)
                  .xor(
                      BigInteger.TWO
                          .pow(width)
                          .subtract(BigInteger.ONE)
                          .shiftLeft(8 * data.length - offset - width));
          Bits.write(data, offset, width, ~read);
          assertThat(new BigInteger(1, data)).isEqualTo(flipped);
        }
      }
    }
  }
}
