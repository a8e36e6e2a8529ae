package pdgs.decode;

import java.util.function.ToLongFunction;

/**
 * Reads a list of a given number of elements, or of as many as fill a given number of bytes. Every
 * element takes a bit at least, so a packet's size bounds the work, whatever its counts claim.
 *
 * @param elementBits the size of every element, or zero where it varies
 * @param strideBits from one element to the next, or zero if they lie end to end
 * @param level Parquet's repetition level for all but the first element
 */
record ListReader(
    ToLongFunction<Cursor> extent,
    boolean inBytes,
    Reader element,
    long elementBits,
    long strideBits,
    String path,
    int level,
    Readers.Absence empty)
    implements Reader {
  @Override
  public void skip(Cursor cursor) {
    walk(cursor, -1);
  }

  @Override
  public void read(Cursor cursor, int repetition) {
    walk(cursor, repetition);
  }

  /** Reads, or for a negative repetition only skips. */
  private void walk(Cursor cursor, int repetition) {
    long size = extent.applyAsLong(cursor);
    if (size < 0
        || size
            > (inBytes
                ? cursor.bytesLeft()
                : (cursor.end - cursor.bit) / Math.max(strideBits > 0 ? 1 : elementBits, 1))) {
      throw new LayoutMismatch(path + " overruns the packet");
    }
    if (size == 0) {
      if (repetition >= 0) {
        empty.add(repetition);
      }
      return;
    }
    long outerEnd = cursor.end;
    if (inBytes) {
      cursor.end = cursor.bit + 8 * size;
    }
    if (elementBits > 0 && strideBits == 0) {
      walkEven(cursor, inBytes ? 8 * size / elementBits : size, repetition);
    } else {
      walkUneven(cursor, size, repetition);
    }
    if (inBytes) {
      cursor.bit = cursor.end;
      cursor.end = outerEnd;
    }
  }

  private void walkEven(Cursor cursor, long count, int repetition) {
    if (inBytes && (count == 0 || cursor.end - cursor.bit - count * elementBits >= 8)) {
      throw new LayoutMismatch(path + " does not hold a whole number of elements");
    }
    if (repetition < 0) {
      cursor.countElements(count, path);
      cursor.bit += count * elementBits;
    } else {
      element.readList(cursor, (int) count, repetition, level);
    }
  }

  private void walkUneven(Cursor cursor, long size, int repetition) {
    long first = cursor.bit;
    for (long i = 0; inBytes ? cursor.bytesLeft() > 0 : i < size; i++) {
      if (strideBits > 0) {
        cursor.bit = first;
        cursor.skip(i * strideBits, path);
      }
      long before = cursor.bit;
      if (repetition < 0) {
        cursor.countElements(1, path);
        element.skip(cursor);
      } else {
        element.read(cursor, i == 0 ? repetition : level);
      }
      if (cursor.bit <= before && strideBits == 0) {
        throw new LayoutMismatch(path + " has an element of no size");
      }
    }
  }
}
