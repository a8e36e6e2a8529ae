package pdgs.link;

import static pdgs.link.GaloisField.convolve;
import static pdgs.link.GaloisField.evaluate;
import static pdgs.link.GaloisField.over;
import static pdgs.link.GaloisField.power;
import static pdgs.link.GaloisField.times;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The Reed-Solomon codes of CCSDS 131.0-B: (255,223), which corrects 16 symbols, and (255,239),
 * which corrects 8. The standard sends symbols in the dual basis; many small missions do not. A
 * codeword of fewer than 255 symbols is a shortened one.
 *
 * <p>A codeword is first divided by the generator, all check symbols in one step, which is all that
 * a clean one costs. Errors are then found by Berlekamp-Massey and Chien's search, and sized by
 * Forney's formula.
 */
@SuppressWarnings("ImmutableEnumChecker") // The tables are never changed or lent.
public enum ReedSolomon {
  // Every codeword of (255,223) is also one of (255,239), so the stronger code is tried first.
  DUAL_223(223, true),
  CONVENTIONAL_223(223, false),
  DUAL_239(239, true),
  CONVENTIONAL_239(239, false);

  public static final int BLOCK = 255;

  private final int checkSymbols;
  private final boolean dual;
  private final int firstRoot;
  private final int[] toSent = new int[256];
  private final int[] fromSent = new int[256];

  /** The generator times each symbol as it is sent, as four longs. */
  private final long[] multiples = new long[4 * 256];

  ReedSolomon(int dataSymbols, boolean dual) {
    this.dual = dual;
    checkSymbols = BLOCK - dataSymbols;
    firstRoot = 128 - checkSymbols / 2;
    int[] generator = new int[checkSymbols + 1];
    generator[0] = 1;
    for (int root = 0; root < checkSymbols; root++) {
      for (int i = root + 1; i > 0; i--) {
        generator[i] ^= times(generator[i - 1], power(firstRoot + root));
      }
    }
    for (int value = 0; value < 256; value++) {
      toSent[value] = dual ? GaloisField.toDual(value) : value;
      fromSent[toSent[value]] = value;
    }
    for (int sent = 0; sent < 256; sent++) {
      for (int i = 0; i < checkSymbols; i++) {
        multiples[4 * sent + i / 8] |=
            (long) toSent[times(fromSent[sent], generator[i + 1])] << (56 - 8 * (i % 8));
      }
    }
  }

  public int checkSymbols() {
    return checkSymbols;
  }

  public int dataSymbols() {
    return BLOCK - checkSymbols;
  }

  public boolean isDual() {
    return dual;
  }

  /**
   * The check symbols of a codeword of {@code length} symbols, {@code stride} apart from {@code
   * at}, and then zeros.
   */
  byte[] parity(byte[] data, int at, int stride, int length) {
    long a = 0;
    long b = 0;
    long c = 0;
    long d = 0;
    for (int i = 0; i < length - checkSymbols; i++) {
      int row = 4 * ((data[at + i * stride] ^ (int) (a >>> 56)) & 0xFF);
      a = (a << 8 | b >>> 56) ^ multiples[row];
      b = (b << 8 | c >>> 56) ^ multiples[row + 1];
      c = (c << 8 | d >>> 56) ^ multiples[row + 2];
      d = (d << 8) ^ multiples[row + 3];
    }
    return ByteBuffer.allocate(4 * Long.BYTES).putLong(a).putLong(b).putLong(c).putLong(d).array();
  }

  /**
   * Corrects a codeword in place. Returns the number of symbols changed, or -1 if there are too
   * many.
   */
  int correct(byte[] data, int at, int stride, int length) {
    byte[] parity = parity(data, at, stride, length);
    int[] remainder = new int[checkSymbols];
    int any = 0;
    for (int i = 0; i < checkSymbols; i++) {
      remainder[i] =
          fromSent[(parity[checkSymbols - 1 - i] ^ data[at + (length - 1 - i) * stride]) & 0xFF];
      any |= remainder[i];
    }
    return any == 0 ? 0 : correct(data, at, stride, length, remainder);
  }

  private int correct(byte[] data, int at, int stride, int length, int[] remainder) {
    int[] syndromes = new int[checkSymbols];
    Arrays.setAll(syndromes, i -> evaluate(remainder, power(firstRoot + i)));
    int[] locator = locator(syndromes);
    int errors = locator.length - 1;
    int[] evaluator = new int[errors];
    Arrays.setAll(evaluator, i -> convolve(locator, syndromes, i));
    int[] derivative = new int[errors];
    Arrays.setAll(derivative, i -> i % 2 == 0 ? locator[i + 1] : 0);
    int found = 0;
    for (int degree = 0; degree < length && errors <= checkSymbols / 2; degree++) {
      int root = power(BLOCK - degree);
      if (evaluate(locator, root) == 0 && evaluate(derivative, root) != 0) {
        int size =
            times(
                over(evaluate(evaluator, root), evaluate(derivative, root)),
                power((BLOCK - degree) * (firstRoot - 1)));
        data[at + (length - 1 - degree) * stride] ^= (byte) toSent[size];
        found++;
      }
    }
    return found == errors ? found : -1;
  }

  /** The shortest polynomial that generates the syndromes, lowest power first. */
  private static int[] locator(int[] syndromes) {
    int[] locator = new int[syndromes.length + 1];
    locator[0] = 1;
    int[] earlier = locator.clone();
    int earlierMiss = 1;
    int length = 0;
    for (int n = 0, shift = 1; n < syndromes.length; n++, shift++) {
      int miss = convolve(locator, syndromes, n);
      int[] before = locator.clone();
      for (int i = shift; i < locator.length; i++) {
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
}
