package pdgs.table;

import java.util.Arrays;

/**
 * Two encodings of the Parquet specification, over whole arrays. The library's encoders take a
 * value a call, which is where most of a run's time would go.
 */
final class Encodings {
  private static final int BLOCK = 256;
  private static final int MINIBLOCK = 64;

  /** A repeat shorter than this costs less bit-packed than as a run. */
  private static final int MIN_RUN = 24;

  private Encodings() {}

  static int width(long value) {
    return 64 - Long.numberOfLeadingZeros(value);
  }

  /** The hybrid of run lengths and bit packing, for levels and dictionary indices. */
  static void hybrid(int[] values, int count, int width, PageBuffer out) {
    int pending = 0;
    for (int at = 0; at < count; ) {
      int end = at + 1;
      while (end < count && values[end] == values[at]) {
        end++;
      }
      if (end - at >= MIN_RUN) {
        // Packed values come in eights, so the run lends them the few that they lack.
        int packed = (at - pending + 7) & ~7;
        packed(values, pending, packed, width, out);
        run(values[at], end - pending - packed, width, out);
        pending = end;
      }
      at = end;
    }
    packed(values, pending, count - pending, width, out);
  }

  static void run(long value, int count, int width, PageBuffer out) {
    out.putVarint((long) count << 1);
    out.put(value, (width + 7) / 8);
  }

  private static void packed(int[] values, int from, int count, int width, PageBuffer out) {
    if (count > 0) {
      out.putVarint(((count + 7L) / 8) << 1 | 1);
      out.pack(values, from, from + count, 0, width);
    }
  }

  /** DELTA_BINARY_PACKED, of at least one value. Differences wrap, as readers expect. */
  static void delta(int[] values, int count, PageBuffer out) {
    deltaHeader(count, values[0], out);
    int[] deltas = out.spare(count);
    System.arraycopy(values, 1, deltas, 0, count - 1);
    subtract(deltas, values, count - 1);
    for (int from = 0; from < count - 1; from += BLOCK) {
      int to = Math.min(from + BLOCK, count - 1);
      Range range = Range.of(deltas, from, to);
      int width = width(Integer.toUnsignedLong(range.most - range.least));
      blockHeader(range.least, width, out);
      if (width > 0) {
        out.pack(deltas, from, to, range.least, width);
        padMiniblock(to - from, width, out);
      }
    }
  }

  /** The compiler vectorises this, as it has one index and no branch. */
  private static void subtract(int[] from, int[] values, int count) {
    for (int i = 0; i < count; i++) {
      from[i] -= values[i];
    }
  }

  /** The least and the greatest of some values. */
  record Range(int least, int most) {
    static Range of(int[] values, int from, int to) {
      int least = values[from];
      int most = least;
      // Most columns stand still, which the library is quick to see.
      int same = Arrays.mismatch(values, from, to - 1, values, from + 1, to);
      // Branches, seldom taken, are quicker here than Math.min's chain of conditional moves.
      for (int i = same < 0 ? to : from + same; i < to; i++) {
        if (values[i] < least) {
          least = values[i];
        }
        if (values[i] > most) {
          most = values[i];
        }
      }
      return new Range(least, most);
    }
  }

  static void delta(long[] values, int count, PageBuffer out) {
    deltaHeader(count, values[0], out);
    long[] deltas = new long[BLOCK];
    for (int from = 1; from < count; from += BLOCK) {
      block(values, from, Math.min(BLOCK, count - from), deltas, out);
    }
  }

  private static void block(long[] values, int from, int size, long[] deltas, PageBuffer out) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = 0; i < size; i++) {
      deltas[i] = values[from + i] - values[from + i - 1];
      if (deltas[i] < least) {
        least = deltas[i];
      }
      if (deltas[i] > most) {
        most = deltas[i];
      }
    }
    int width = width(most - least);
    blockHeader(least, width, out);
    if (width > 0) {
      out.pack(deltas, size, least, width);
      padMiniblock(size, width, out);
    }
  }

  private static void deltaHeader(int count, long first, PageBuffer out) {
    out.putVarint(BLOCK);
    out.putVarint(BLOCK / MINIBLOCK);
    out.putVarint(count);
    out.putZigZag(first);
  }

  /** A block's miniblocks share one width, which spares a pass over them. */
  private static void blockHeader(long least, int width, PageBuffer out) {
    out.putZigZag(least);
    out.put(width * 0x01010101L, BLOCK / MINIBLOCK);
  }

  private static void padMiniblock(int count, int width, PageBuffer out) {
    out.putZeros(Math.floorMod(-count, MINIBLOCK) / 8 * width);
  }
}
