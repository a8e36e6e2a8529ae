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
  static void hybrid(long[] values, int count, int width, PageBuffer out) {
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

  private static void packed(long[] values, int from, int count, int width, PageBuffer out) {
    if (count > 0) {
      out.putVarint(((count + 7L) / 8) << 1 | 1);
      out.pack(values, from, count, width);
    }
  }

  /** DELTA_BINARY_PACKED. Differences wrap at the column's width, as readers expect. */
  static void delta(long[] values, int count, boolean narrow, PageBuffer out) {
    out.putVarint(BLOCK);
    out.putVarint(BLOCK / MINIBLOCK);
    out.putVarint(count);
    out.putZigZag(count == 0 ? 0 : values[0]);
    long[] deltas = new long[BLOCK];
    for (int from = 1; from < count; from += BLOCK) {
      block(values, from, Math.min(BLOCK, count - from), narrow ? 32 : 0, deltas, out);
    }
  }

  private static void block(
      long[] values, int from, int size, int wrap, long[] deltas, PageBuffer out) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < size; i++) {
      deltas[i] = (values[from + i] - values[from + i - 1]) << wrap >> wrap;
      // A branch, seldom taken, is quicker here than Math.min's chain of conditional moves.
      if (deltas[i] < least) {
        least = deltas[i];
      }
    }
    Arrays.fill(deltas, size, BLOCK, least);
    out.putZigZag(least);
    int widths = out.size;
    out.put(0, BLOCK / MINIBLOCK);
    for (int start = 0; start < size; start += MINIBLOCK) {
      long all = 0;
      for (int i = start; i < start + MINIBLOCK; i++) {
        deltas[i] -= least;
        all |= deltas[i];
      }
      out.bytes[widths++] = (byte) width(all);
      out.pack(deltas, start, MINIBLOCK, width(all));
    }
  }
}
