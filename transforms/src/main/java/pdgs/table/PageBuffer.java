package pdgs.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The bytes of a page, with the little-endian primitives of Parquet's encodings. */
final class PageBuffer {
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  byte[] bytes = new byte[256];
  int size;
  private int[] spare = new int[0];

  /** Makes room, with slack so that a whole word can always be stored. */
  void reserve(int more) {
    if (size + more + 8 > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more + 8));
    }
  }

  /** Room for an encoder to work in. */
  int[] spare(int count) {
    if (spare.length < count) {
      spare = new int[Math.max(2 * spare.length, count)];
    }
    return spare;
  }

  /** Appends the low {@code width} bytes of a value. */
  void put(long value, int width) {
    reserve(width);
    LONG.set(bytes, size, value);
    size += width;
  }

  void put(double[] values, int count) {
    reserve(8 * count);
    ByteBuffer.wrap(bytes, size, 8 * count)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer()
        .put(values, 0, count);
    size += 8 * count;
  }

  void put(byte[] data, int at, int length) {
    reserve(length);
    System.arraycopy(data, at, bytes, size, length);
    size += length;
  }

  /** Appends the first {@code width} bytes of each of some words of another buffer. */
  void putEach(PageBuffer words, int from, int count, int width) {
    reserve(count * width);
    for (int i = 0; i < count; i++) {
      LONG.set(bytes, size + i * width, words.getLong(from + 8 * i));
    }
    size += count * width;
  }

  long getLong(int at) {
    return (long) LONG.get(bytes, at);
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
   * Packs values less {@code base} in {@code width} bits each, low bit first, and pads with zeros
   * to a multiple of eight values.
   */
  void pack(int[] values, int from, int to, int base, int width) {
    int end = size + (to - from + 7) / 8 * width;
    reserve(end - size + 8);
    int at = size;
    int i = from;
    // Eight narrow values fill whole bytes of two words, so these steps do not wait on each other.
    for (int eightsEnd = width < 16 ? to - 7 : from; i < eightsEnd; i += 8, at += width) {
      long high = four(values, i + 4, base, width);
      LONG.set(bytes, at, four(values, i, base, width) | (high << (4 * width)));
      LONG.set(bytes, at + 8, high >>> (64 - 4 * width));
    }
    long word = 0;
    int used = 0;
    for (; i < to; i++) {
      word |= Integer.toUnsignedLong(values[i] - base) << used;
      LONG.set(bytes, at, word);
      used += width;
      at += used >>> 3;
      word >>>= used & ~7;
      used &= 7;
    }
    padTo(end, at, word);
  }

  private static long four(int[] values, int at, int base, int width) {
    int low = (values[at] - base) | ((values[at + 1] - base) << width);
    int high = (values[at + 2] - base) | ((values[at + 3] - base) << width);
    return low | ((long) high << (2 * width));
  }

  /** The same, of longs. */
  void pack(long[] values, int count, long base, int width) {
    int end = size + (count + 7) / 8 * width;
    reserve(end - size + 8);
    int at = size;
    long word = 0;
    int used = 0;
    for (int i = 0; i < count; i++) {
      long value = values[i] - base;
      word |= value << used;
      used += width;
      if (used >= 64) {
        LONG.set(bytes, at, word);
        at += 8;
        used -= 64;
        word = used == 0 ? 0 : value >>> (width - used);
      }
    }
    padTo(end, at, word);
  }

  void putZeros(int count) {
    reserve(count);
    padTo(size + count, size, 0);
  }

  private void padTo(int end, int at, long lastWord) {
    for (long word = lastWord; at < end; at += 8, word = 0) {
      LONG.set(bytes, at, word);
    }
    size = end;
  }
}
