package pdgs.decode;

import java.util.Arrays;
import java.util.stream.IntStream;
import pdgs.mission.layout.Tag;

/**
 * Reads the value of a tag among the rest of the packet, and leaves the cursor where it was. A
 * value of fixed size is taken from the right: a short number gains zeros, and a time code loses
 * its preamble.
 *
 * @param size the field's bytes, or zero where it takes the value's
 */
record TaggedReader(
    Tag tag,
    Reader field,
    int size,
    boolean isTime,
    String path,
    Readers.Absence absence,
    int firstSlot,
    int endSlot)
    implements Reader {
  @Override
  public void skip(Cursor cursor) {
    visit(cursor, -1);
  }

  @Override
  public void read(Cursor cursor, int repetition) {
    visit(cursor, repetition);
  }

  private void visit(Cursor cursor, int repetition) {
    byte[] data = cursor.data;
    long bit = cursor.bit;
    long end = cursor.end;
    int value = tag.find(data, (int) (bit >> 3), (int) (end >> 3));
    if (value < 0) {
      Arrays.fill(cursor.values, firstSlot, endSlot, 0);
      if (repetition >= 0) {
        absence.add(repetition);
      }
      return;
    }
    int length = (int) tag.length(data, value);
    cursor.bit = 8L * value;
    cursor.end = cursor.bit + 8L * length;
    if (size > 0 && size != length) {
      fit(cursor, value, length);
    }
    if (repetition < 0) {
      field.skip(cursor);
    } else {
      field.read(cursor, repetition);
    }
    cursor.shift = 0;
    cursor.data = data;
    cursor.bit = bit;
    cursor.end = end;
  }

  private void fit(Cursor cursor, int value, int length) {
    byte[] data = cursor.data;
    if (isTime
        ? length < size
        : IntStream.range(value, value + length - size).anyMatch(i -> data[i] != 0)) {
      throw new LayoutMismatch(path + " has a value of the wrong size");
    }
    int kept = Math.min(length, size);
    cursor.shift = 8L * (value + length - size);
    cursor.data = new byte[size];
    System.arraycopy(data, value + length - kept, cursor.data, size - kept, kept);
    cursor.bit = 0;
    cursor.end = 8L * size;
  }
}
