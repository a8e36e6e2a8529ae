package pdgs.base;

/** CRC-16 with polynomial 0x1021 and all ones at the start, eight bytes a step ("slicing"). */
public final class Crc16 {
  public static final int INITIAL = 0xFFFF;

  private static final int POLYNOMIAL = 0x1021;

  /** Slice k, at 256 k, holds the CRC of each byte followed by k zero bytes. */
  private static final char[] SLICES = new char[8 * 256];

  /** Row k, at 256 k, holds x to the power 8 n 256^k, modulo the polynomial. */
  private static final char[] POWERS = new char[4 * 256];

  static {
    for (int value = 0; value < 256; value++) {
      SLICES[value] = (char) multiply(value << 8, 0x100);
    }
    for (int i = 256; i < SLICES.length; i++) {
      SLICES[i] = (char) next(SLICES[i - 256], (byte) 0);
    }
    int step = 0x100;
    for (int row = 0; row < POWERS.length; row += 256) {
      POWERS[row] = 1;
      for (int n = 1; n < 256; n++) {
        POWERS[row + n] = (char) multiply(POWERS[row + n - 1], step);
      }
      step = multiply(POWERS[row + 255], step);
    }
  }

  private Crc16() {}

  public static int of(byte[] data, int at, int length) {
    int crc = INITIAL;
    int end = at + length;
    for (; at + 8 <= end; at += 8) {
      crc =
          SLICES[7 * 256 + (((crc >> 8) ^ data[at]) & 0xFF)]
              ^ SLICES[6 * 256 + ((crc ^ data[at + 1]) & 0xFF)]
              ^ (SLICES[5 * 256 + (data[at + 2] & 0xFF)]
                  ^ SLICES[4 * 256 + (data[at + 3] & 0xFF)]
                  ^ SLICES[3 * 256 + (data[at + 4] & 0xFF)]
                  ^ SLICES[2 * 256 + (data[at + 5] & 0xFF)]
                  ^ SLICES[256 + (data[at + 6] & 0xFF)]
                  ^ SLICES[data[at + 7] & 0xFF]);
    }
    for (; at < end; at++) {
      crc = next(crc, data[at]);
    }
    return crc;
  }

  public static int next(int crc, byte value) {
    return ((crc << 8) & 0xFFFF) ^ SLICES[((crc >> 8) ^ value) & 0xFF];
  }

  /** The state after {@code length} zero bytes: a product with x to the power 8 length. */
  public static int advance(int crc, int length) {
    for (int row = 0; length != 0; row += 256, length >>>= 8) {
      crc = multiply(crc, POWERS[row + (length & 0xFF)]);
    }
    return crc;
  }

  private static int multiply(int a, int b) {
    int product = 0;
    for (int bit = 15; bit >= 0; bit--) {
      product =
          ((product << 1) & 0xFFFF) ^ (-(product >> 15) & POLYNOMIAL) ^ (-((b >> bit) & 1) & a);
    }
    return product;
  }
}
