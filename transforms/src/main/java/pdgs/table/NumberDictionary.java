package pdgs.table;

/** The distinct values of a column, for as long as they are few. */
final class NumberDictionary {
  private static final int SLOT_BITS = 12;
  private static final int MAX_ENTRIES = 1 << (SLOT_BITS - 2);

  /**
   * An open-addressed table of entry numbers plus one. Made on first use, since most columns need
   * none.
   */
  private char[] slots = new char[0];

  private long[] entries = new long[0];
  private int size;
  private boolean full;

  int size() {
    return size;
  }

  /** Gives the values' indices, or returns false once they are too many. */
  boolean index(double[] values, int count, int[] indices) {
    if (full) {
      return false;
    }
    if (slots.length == 0) {
      slots = new char[1 << SLOT_BITS];
      entries = new long[MAX_ENTRIES];
    }
    int sizeBefore = size;
    for (int i = 0; i < count; i++) {
      indices[i] = indexOf(Double.doubleToRawLongBits(values[i]));
      if (indices[i] < 0) {
        size = sizeBefore;
        full = true;
        return false;
      }
    }
    return true;
  }

  private int indexOf(long value) {
    int slot = (int) (((value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L) >>> (64 - SLOT_BITS));
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (entries[slots[slot] - 1] == value) {
        return slots[slot] - 1;
      }
    }
    if (size == MAX_ENTRIES) {
      return -1;
    }
    entries[size++] = value;
    slots[slot] = (char) size;
    return size - 1;
  }

  int encode(PageBuffer page) {
    for (int i = 0; i < size; i++) {
      page.put(entries[i], 8);
    }
    return size;
  }
}
