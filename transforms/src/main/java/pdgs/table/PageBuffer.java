package pdgs.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The bytes of a page, with the little-endian primitives of Parquet's encodings. */
final class PageBuffer {
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  byte[] bytes = new byte[256];
  int size;

  /** Makes room, with slack so that a whole word can always be stored. */
  void reserve(int more) {
    if (size + more + 8 > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more + 8));
    }
  }

  /** Appends the low {@code width} bytes of a value. */
  void put(long value, int width) {
    reserve(width);
    LONG.set(bytes, size, value);
    size += width;
  }

  void put(long[] values, int count, int width) {
    reserve(count * width);
    for (int i = 0; i < count; i++) {
      LONG.set(bytes, size + i * width, values[i]);
    }
    size += count * width;
  }

  void put(byte[] data, int at, int length) {
    reserve(length);
    System.arraycopy(data, at, bytes, size, length);
    size += length;
  }

  void putVarint(long value) {
    for (; (value & ~0x7FL) != 0; value >>>= 7) {
      put(value | 0x80, 1);
    }
    put(value, 1);
  }

  void putZigZag(long value) {
    putVarint((value << 1) ^ (value >> 63));
  }

  /**
   * Packs values of {@code width} bits, low bit first, and pads with zeros to a multiple of eight
   * values.
   */
  void pack(long[] values, int from, int count, int width) {
    int length = (count + 7) / 8 * width;
    reserve(length + 8);
    int at = size;
    long word = 0;
    int used = 0;
    for (int i = from; i < from + count; i++) {
      long value = values[i];
      word |= value << used;
      used += width;
      if (used >= 64) {
        LONG.set(bytes, at, word);
        at += 8;
        used -= 64;
        word = used == 0 ? 0 : value >>> (width - used);
      }
    }
    size += length;
    for (; at < size; at += 8) {
      LONG.set(bytes, at, word);
      word = 0;
    }
  }
}
