package pdgs.base;

import java.util.stream.IntStream;
import java.util.zip.CRC32;

/**
 * The running state of the CRC-32 of Ethernet, whose bits are reflected. The JDK has only its
 * result.
 */
public final class Crc32 {
  private static final int POLYNOMIAL = 0xEDB88320;
  private static final int ONE = 0x80000000;

  /** Each byte's state after eight more bits. */
  private static final int[] BYTES =
      IntStream.range(0, 256).map(value -> multiply(value, ONE >>> 8)).toArray();

  /** Entry k is x to the power 8 * 2^k, modulo the polynomial. */
  private static final int[] POWERS =
      IntStream.iterate(ONE >>> 8, power -> multiply(power, power)).limit(32).toArray();

  private Crc32() {}

  public static int of(byte[] data, int at, int length) {
    CRC32 crc = new CRC32();
    crc.update(data, at, length);
    return (int) crc.getValue();
  }

  public static int next(int state, byte value) {
    return (state >>> 8) ^ BYTES[(state ^ value) & 0xFF];
  }

  /** The state after {@code length} zero bytes. */
  public static int advance(int state, int length) {
    for (int bits = length; bits != 0; bits &= bits - 1) {
      state = multiply(state, POWERS[Integer.numberOfTrailingZeros(bits)]);
    }
    return state;
  }

  private static int multiply(int a, int b) {
    int product = 0;
    for (; b != 0; b <<= 1) {
      product ^= (b >> 31) & a;
      a = (a >>> 1) ^ (-(a & 1) & POLYNOMIAL);
    }
    return product;
  }
}
