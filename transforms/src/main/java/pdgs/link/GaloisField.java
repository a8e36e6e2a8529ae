package pdgs.link;

/** The field of 256 symbols of CCSDS 131.0-B, in the conventional basis. */
final class GaloisField {
  private static final int ORDER = 255;
  private static final int POLYNOMIAL = 0x187;
  private static final int ROOT_STEP = 11;

  /** Powers and logarithms to the base alpha^11, so that a generator's roots are consecutive. */
  private static final int[] POWER = new int[2 * ORDER];

  private static final int[] LOG = new int[256];

  /** The dual-basis form of each bit of a conventional symbol, lowest first. */
  private static final int[] DUAL_BITS = {0x7B, 0xAF, 0x99, 0xFA, 0x86, 0xEC, 0xEF, 0x8D};

  static {
    for (int i = 0, value = 1; i < POWER.length; i++) {
      POWER[i] = value;
      LOG[value] = i % ORDER;
      for (int step = 0; step < ROOT_STEP; step++) {
        value = (value << 1) ^ (value >= 0x80 ? POLYNOMIAL : 0);
      }
    }
  }

  private GaloisField() {}

  /** Alpha^11 to the power {@code n}. */
  static int power(int n) {
    return POWER[n % ORDER];
  }

  static int times(int a, int b) {
    return a == 0 || b == 0 ? 0 : POWER[LOG[a] + LOG[b]];
  }

  static int over(int a, int b) {
    return a == 0 ? 0 : POWER[LOG[a] + ORDER - LOG[b]];
  }

  static int toDual(int symbol) {
    int dual = 0;
    for (int bit = 0; bit < 8; bit++) {
      dual ^= ((symbol >> bit) & 1) * DUAL_BITS[bit];
    }
    return dual;
  }

  /** Coefficient n of the product of two polynomials, lowest power first. */
  static int convolve(int[] a, int[] b, int n) {
    int sum = 0;
    for (int i = 0; i <= n && i < a.length; i++) {
      sum ^= times(a[i], b[n - i]);
    }
    return sum;
  }

  static int evaluate(int[] polynomial, int x) {
    int value = 0;
    for (int i = polynomial.length - 1; i >= 0; i--) {
      value = times(value, x) ^ polynomial[i];
    }
    return value;
  }
}
