package pdgs.table;

import java.nio.ByteBuffer;
import org.apache.parquet.column.values.bloomfilter.XxHash;

/**
 * Writes a page of smoothly changing doubles as a zstd frame (RFC 8878), with no search.
 *
 * <p>Such a double has the high bytes of an earlier one and, once rounded, its low bytes too. So a
 * run of them is one sequence over and over: a few literal bytes, then a match at a fixed distance.
 * A block whose sequences are all alike spends no bit on them. The library finds the same matches
 * one by one, at eight times the cost, which is a tenth of a run.
 */
final class StrideFrame {
  /** Redundant units take turns in a table, so the like value may be this many rows back. */
  private static final int MAX_STRIDE = 3;

  /** Values are judged in groups, since a block has some 15 bytes of overhead. */
  private static final int GROUP = 32;

  /** Far below the largest block, and the largest count of sequences that two bytes hold. */
  private static final int MAX_BLOCK_VALUES = 4096;

  private static final int MIN_MATCH = 3;
  private static final int MAGIC = 0xFD2FB528;

  /** One segment, with a size of four bytes and a checksum. */
  private static final int DESCRIPTOR = 0xA4;

  private static final int RAW_BLOCK = 0;
  private static final int COMPRESSED_BLOCK = 2;

  /** Literal lengths, offsets and match lengths each have a single code. */
  private static final int ALL_RLE = 0x54;

  private static final int REPEATED_OFFSET = 1;

  private final PageBuffer page;
  private final PageBuffer out;
  private final int count;

  /** Where the values start, after the page's levels. */
  private final int first;

  private int stride;
  private boolean hasOffset;

  /** The page's bytes before this are in the frame. */
  private int done;

  private StrideFrame(PageBuffer page, int count, PageBuffer out) {
    this.page = page;
    this.count = count;
    this.out = out;
    first = page.size - 8 * count;
  }

  /**
   * Writes the frame of a page that ends in {@code count} doubles, or returns false if they are not
   * of this sort.
   */
  static boolean write(PageBuffer page, int count, PageBuffer out) {
    StrideFrame frame = new StrideFrame(page, count, out);
    return count >= 4 * GROUP && frame.chooseStride() && frame.write();
  }

  private boolean chooseStride() {
    int fewest = 8 - MIN_MATCH + 1;
    for (int tried = 1; tried <= MAX_STRIDE; tried++) {
      int literals = Integer.bitCount(changingBytes(count / 2, count / 2 + GROUP, tried));
      if (literals < fewest) {
        fewest = literals;
        stride = tried;
      }
    }
    // The library does better with values that stand still.
    return stride > 0 && fewest > 1;
  }

  /** A bit for each byte, from the lowest to the highest that differs from a stride before. */
  private int changingBytes(int from, int to, int back) {
    long changes = 0;
    for (int at = first + 8 * from; at < first + 8 * to; at += 8) {
      changes |= page.getLong(at) ^ page.getLong(at - 8 * back);
    }
    return changes == 0
        ? 1
        : (0xFF >>> (Long.numberOfLeadingZeros(changes) / 8))
            & (0xFF << (Long.numberOfTrailingZeros(changes) / 8));
  }

  private boolean write() {
    out.size = 0;
    out.put(MAGIC, 4);
    out.put(DESCRIPTOR, 1);
    out.put(page.size, 4);
    int from = stride;
    int bytes = changingBytes(from, from + GROUP, stride);
    for (int to = from + GROUP; from < count; to += GROUP) {
      int next = to < count ? changingBytes(to, Math.min(to + GROUP, count), stride) : 0;
      if (next != bytes || to - from >= MAX_BLOCK_VALUES) {
        run(from, Math.min(to, count), bytes);
        from = to;
        bytes = next;
      }
    }
    raw(page.size, true);
    out.put(new XxHash().hashByteBuffer(ByteBuffer.wrap(page.bytes, 0, page.size)), 4);
    return out.size < page.size * 2 / 3;
  }

  /** Writes values that change in the same bytes, but for the last, whose match would run on. */
  private void run(int from, int to, int bytes) {
    int literals = Integer.bitCount(bytes);
    int sequences = to - from - 1;
    if (8 - literals < MIN_MATCH || sequences < MIN_MATCH) {
      return;
    }
    raw(first + 8 * from + Integer.numberOfTrailingZeros(bytes), false);
    if (!hasOffset) {
      // A distance is given plus three, and only once: later blocks repeat it.
      block(1, literals, 8 * stride + 3);
      sequences--;
      hasOffset = true;
    }
    block(sequences, literals, REPEATED_OFFSET);
  }

  private void raw(int until, boolean endsFrame) {
    do {
      int length = Math.min(until - done, 8 * MAX_BLOCK_VALUES);
      header(RAW_BLOCK, length, endsFrame && done + length == until);
      out.put(page.bytes, done, length);
      done += length;
    } while (done < until);
  }

  private void block(int sequences, int literals, int offset) {
    int countBytes = sequences < 128 ? 1 : 2;
    header(COMPRESSED_BLOCK, 3 + sequences * literals + countBytes + 5, false);
    // Raw literals, with a size of 20 bits.
    out.put(((long) sequences * literals) << 4 | 0b1100, 3);
    out.putEach(page, done, sequences, literals);
    out.put(
        sequences < 128 ? sequences : Short.reverseBytes((short) (0x8000 | sequences)), countBytes);
    out.put(ALL_RLE, 1);
    out.put(literals, 1);
    out.put(Encodings.width(offset) - 1, 1);
    out.put(8 - literals - MIN_MATCH, 1);
    // The bit stream: an offset's leading bit serves as its end mark, before the extra bits.
    out.put(offset, 1);
    done += 8 * sequences;
  }

  private void header(int type, int size, boolean isLast) {
    out.put(size << 3 | type << 1 | (isLast ? 1 : 0), 3);
  }
}
