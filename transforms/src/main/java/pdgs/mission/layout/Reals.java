package pdgs.mission.layout;

import pdgs.base.Bits;

/** Floating-point numbers, from their bits. */
final class Reals {
  private Reals() {}

  /** IEEE 754, of 16, 32 or 64 bits. */
  static double ieee(long raw, int bits) {
    return bits == 32
        ? Float.intBitsToFloat((int) raw)
        : bits == 64 ? Double.longBitsToDouble(raw) : half((int) raw);
  }

  private static double half(int raw) {
    int exponent = (raw >> 10) & 31;
    int fraction = raw & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return raw >> 15 == 0 ? size : -size;
  }

  /**
   * MIL-STD-1750A: 24 bits of fraction, 8 of exponent, and in the long form 16 more of fraction.
   * Both are two's complement.
   */
  static double mil1750a(long raw, int bits) {
    long wide = raw << (48 - bits);
    long fraction = Bits.signExtend((wide >>> 24) << 16 | (wide & 0xFFFF), 40);
    return Math.scalb((double) fraction, (byte) (wide >>> 16) - 39);
  }
}
