package pdgs.link;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The Reed-Solomon (255,223) code of CCSDS 131.0-B, on dual-basis symbols. It corrects 16 symbols.
 *
 * <p>A codeword is first divided by the generator, 32 symbols a step, which is all that a clean one
 * costs. Errors are then found by Berlekamp-Massey and Chien's search, and sized by Forney's
 * formula.
 */
public final class ReedSolomon {
  public static final int BLOCK = 255;
  public static final int PARITY = 32;

  private static final int FIELD_POLYNOMIAL = 0x187;
  private static final int FIRST_ROOT = 112;
  private static final int ROOT_STEP = 11;

  /** The dual-basis form of each bit of a conventional symbol, lowest first. */
  private static final int[] DUAL_BITS = {0x7B, 0xAF, 0x99, 0xFA, 0x86, 0xEC, 0xEF, 0x8D};

  /** Powers and logarithms to the base alpha^11, so that the generator's roots are consecutive. */
  private static final int[] POWER = new int[2 * BLOCK];

  private static final int[] LOG = new int[256];

  private static final int[] TO_DUAL = new int[256];
  private static final int[] FROM_DUAL = new int[256];

  /** The generator times each dual-basis symbol, as four longs. */
  private static final long[] MULTIPLES = new long[4 * 256];

  static {
    for (int i = 0, value = 1; i < POWER.length; i++) {
      POWER[i] = value;
      LOG[value] = i % BLOCK;
      for (int step = 0; step < ROOT_STEP; step++) {
        value = (value << 1) ^ (value >= 0x80 ? FIELD_POLYNOMIAL : 0);
      }
    }
    for (int value = 0; value < 256; value++) {
      for (int bit = 0; bit < 8; bit++) {
        TO_DUAL[value] ^= ((value >> bit) & 1) * DUAL_BITS[bit];
      }
      FROM_DUAL[TO_DUAL[value]] = value;
    }
    int[] generator = new int[PARITY + 1];
    generator[0] = 1;
    for (int root = 0; root < PARITY; root++) {
      for (int i = root + 1; i > 0; i--) {
        generator[i] ^= times(generator[i - 1], POWER[FIRST_ROOT + root]);
      }
    }
    for (int value = 0; value < 256; value++) {
      for (int i = 0; i < PARITY; i++) {
        MULTIPLES[4 * value + i / 8] |=
            (long) TO_DUAL[times(FROM_DUAL[value], generator[i + 1])] << (56 - 8 * (i % 8));
      }
    }
  }

  private ReedSolomon() {}

  private static int times(int a, int b) {
    return a == 0 || b == 0 ? 0 : POWER[LOG[a] + LOG[b]];
  }

  private static int over(int a, int b) {
    return a == 0 ? 0 : POWER[LOG[a] + BLOCK - LOG[b]];
  }

  /**
   * The check symbols of a codeword of {@code length} symbols, {@code stride} apart from {@code
   * at}.
   */
  static byte[] parity(byte[] data, int at, int stride, int length) {
    long a = 0;
    long b = 0;
    long c = 0;
    long d = 0;
    for (int i = 0; i < length - PARITY; i++) {
      int row = 4 * ((data[at + i * stride] ^ (int) (a >>> 56)) & 0xFF);
      a = (a << 8 | b >>> 56) ^ MULTIPLES[row];
      b = (b << 8 | c >>> 56) ^ MULTIPLES[row + 1];
      c = (c << 8 | d >>> 56) ^ MULTIPLES[row + 2];
      d = (d << 8) ^ MULTIPLES[row + 3];
    }
    return ByteBuffer.allocate(PARITY).putLong(a).putLong(b).putLong(c).putLong(d).array();
  }

  /**
   * Corrects a codeword in place. Returns the number of symbols changed, or -1 if there are too
   * many.
   */
  static int correct(byte[] data, int at, int stride, int length) {
    byte[] parity = parity(data, at, stride, length);
    int[] remainder = new int[PARITY];
    int any = 0;
    for (int i = 0; i < PARITY; i++) {
      remainder[i] =
          FROM_DUAL[(parity[PARITY - 1 - i] ^ data[at + (length - 1 - i) * stride]) & 0xFF];
      any |= remainder[i];
    }
    return any == 0 ? 0 : correct(data, at, stride, length, remainder);
  }

  private static int correct(byte[] data, int at, int stride, int length, int[] remainder) {
    int[] syndromes = new int[PARITY];
    Arrays.setAll(syndromes, i -> evaluate(remainder, POWER[FIRST_ROOT + i]));
    int[] locator = locator(syndromes);
    int errors = locator.length - 1;
    int[] evaluator = new int[errors];
    Arrays.setAll(evaluator, i -> convolve(locator, syndromes, i));
    int[] derivative = new int[errors];
    Arrays.setAll(derivative, i -> i % 2 == 0 ? locator[i + 1] : 0);
    int found = 0;
    for (int degree = 0; degree < length && errors <= PARITY / 2; degree++) {
      int root = POWER[BLOCK - degree];
      if (evaluate(locator, root) == 0 && evaluate(derivative, root) != 0) {
        int size =
            times(
                over(evaluate(evaluator, root), evaluate(derivative, root)),
                POWER[LOG[root] * (FIRST_ROOT - 1) % BLOCK]);
        data[at + (length - 1 - degree) * stride] ^= (byte) TO_DUAL[size];
        found++;
      }
    }
    return found == errors ? found : -1;
  }

  /** The shortest polynomial that generates the syndromes, lowest power first. */
  private static int[] locator(int[] syndromes) {
    int[] locator = new int[PARITY + 1];
    locator[0] = 1;
    int[] earlier = locator.clone();
    int earlierMiss = 1;
    int length = 0;
    for (int n = 0, shift = 1; n < PARITY; n++, shift++) {
      int miss = convolve(locator, syndromes, n);
      int[] before = locator.clone();
      for (int i = shift; i <= PARITY; i++) {
        locator[i] ^= times(over(miss, earlierMiss), earlier[i - shift]);
      }
      if (miss != 0 && 2 * length <= n) {
        length = n + 1 - length;
        earlier = before;
        earlierMiss = miss;
        shift = 0;
      }
    }
    return Arrays.copyOf(locator, length + 1);
  }

  /** Coefficient n of the product of two polynomials. */
  private static int convolve(int[] locator, int[] syndromes, int n) {
    int sum = 0;
    for (int i = 0; i <= n && i < locator.length; i++) {
      sum ^= times(locator[i], syndromes[n - i]);
    }
    return sum;
  }

  private static int evaluate(int[] polynomial, int x) {
    int value = 0;
    for (int i = polynomial.length - 1; i >= 0; i--) {
      value = times(value, x) ^ polynomial[i];
    }
    return value;
  }
}
