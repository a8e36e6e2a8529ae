package pdgs.base;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Reads and writes fields of 1 to 64 bits. As in CCSDS, bit 0 is the most significant of byte 0.
 */
public final class Bits {
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private static final VarHandle SHORT =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);

  private Bits() {}

  /** The unsigned value of {@code width} bits; at 64 bits, their pattern. */
  public static long read(byte[] data, long bit, int width) {
    int at = (int) (bit >>> 3);
    int skip = (int) bit & 7;
    if (skip + width <= 64 && at + 8 <= data.length) {
      return (long) LONG.get(data, at) << skip >>> (64 - width);
    }
    return readByBytes(data, at, skip, width);
  }

  private static long readByBytes(byte[] data, int at, int skip, int width) {
    long value = 0;
    while (width > 0) {
      int take = Math.min(8 - skip, width);
      value = (value << take) | ((data[at++] >> (8 - skip - take)) & ((1 << take) - 1));
      width -= take;
      skip = 0;
    }
    return value;
  }

  /** Reads 16-bit words as signed, and keeps the bits of {@code mask}. */
  public static void readWords(byte[] data, int at, int mask, int[] into, int first, int count) {
    for (int i = 0; i < count; i++) {
      into[first + i] = (short) SHORT.get(data, at + 2 * i) & mask;
    }
  }

  /** Stores the low {@code width} bits of {@code value}. */
  public static void write(byte[] data, long bit, int width, long value) {
    int at = (int) (bit >>> 3);
    int skip = (int) bit & 7;
    while (width > 0) {
      int take = Math.min(8 - skip, width);
      int shift = 8 - skip - take;
      int mask = ((1 << take) - 1) << shift;
      width -= take;
      data[at] = (byte) ((data[at] & ~mask) | (((int) (value >>> width) << shift) & mask));
      at++;
      skip = 0;
    }
  }

  /** The eight bytes at {@code at}, most significant first. */
  public static long getLong(byte[] data, int at) {
    return (long) LONG.get(data, at);
  }

  public static void putLong(byte[] data, int at, long value) {
    LONG.set(data, at, value);
  }

  public static long signExtend(long value, int width) {
    return value << (64 - width) >> (64 - width);
  }

  /** Reverses the bytes of a value whose width is a whole number of them. */
  public static long swapBytes(long value, int width) {
    return Long.reverseBytes(value) >>> (64 - width);
  }
}
