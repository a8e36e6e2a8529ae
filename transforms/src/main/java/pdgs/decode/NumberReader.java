package pdgs.decode;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import pdgs.layout.FieldType;
import pdgs.table.BytesColumn;
import pdgs.table.Column;
import pdgs.table.NumberColumn;
import pdgs.table.TextColumn;

/** Reads a number, and its name. A hidden one has no column. */
final class NumberReader implements Reader {
  private final FieldType.Numeric type;
  private final FieldType.Storage storage;
  private final String path;
  private final int slot;
  private final boolean inList;
  private final boolean isPlainInteger;
  private final @Nullable Column column;
  private final @Nullable TextColumn name;
  private long unnamed;

  NumberReader(
      FieldType.Numeric type,
      String path,
      int slot,
      boolean inList,
      @Nullable Column column,
      @Nullable TextColumn name) {
    this.type = type;
    this.storage = type.storage();
    this.path = path;
    this.slot = slot;
    this.inList = inList;
    isPlainInteger =
        !type.canBeMissing()
            && (storage == FieldType.Storage.INT || storage == FieldType.Storage.LONG);
    this.column = column;
    this.name = name;
  }

  String path() {
    return path;
  }

  /** How many values the enumeration had no name for. */
  long unnamed() {
    return unnamed;
  }

  @Override
  public void skip(Cursor cursor) {
    cursor.skip(type.bits(), path);
    note(cursor, cursor.bit - type.bits());
  }

  int slot() {
    return slot;
  }

  void note(Cursor cursor, long bit) {
    cursor.values[slot] = type.read(cursor.data, bit);
  }

  /** Reads a top-level number from each of some packets. {@code raws} is room to work in. */
  void readColumn(byte[] data, int[] starts, int count, long bit, long[] raws) {
    if (column == null) {
      return;
    }
    type.readEach(data, starts, count, bit, raws);
    if (column instanceof NumberColumn numbers
        && storage != FieldType.Storage.BOOLEAN
        && !hasMissing(raws, count)) {
      int first = numbers.extend(count);
      if (storage == FieldType.Storage.DOUBLE) {
        calibrate(raws, count, numbers.values(), first);
      } else {
        System.arraycopy(raws, 0, numbers.values(), first, count);
      }
    } else {
      for (int i = 0; i < count; i++) {
        store(column, raws[i]);
      }
    }
    for (int from = 0, to = 0; name != null && from < count; from = to) {
      while (to < count && raws[to] == raws[from]) {
        to++;
      }
      name.add(nameOf(raws[from], to - from), to - from);
    }
  }

  private boolean hasMissing(long[] raws, int count) {
    for (int i = 0; type.canBeMissing() && i < count; i++) {
      if (type.isMissing(raws[i])) {
        return true;
      }
    }
    return false;
  }

  private void calibrate(long[] raws, int count, long[] into, int first) {
    for (int i = 0; i < count; i++) {
      into[first + i] = Double.doubleToRawLongBits(type.value(raws[i]));
    }
  }

  @Override
  public void read(Cursor cursor, int repetition) {
    long raw = type.read(cursor.data, cursor.bit);
    cursor.bit += type.bits();
    cursor.values[slot] = raw;
    if (column != null) {
      if (inList) {
        column.repeat(repetition, 1);
      }
      store(column, raw);
    }
    if (name != null) {
      name.repeat(repetition, 1);
      name.add(nameOf(raw, 1));
    }
  }

  /** Samples are most of a science packet, so their levels are given at once. */
  @Override
  public void readList(Cursor cursor, int count, int firstRepetition, int repetition) {
    Column samples = requireNonNull(column);
    samples.repeat(firstRepetition, 1);
    samples.repeat(repetition, count - 1);
    if (isPlainInteger && samples instanceof NumberColumn integers) {
      int first = integers.extend(count);
      type.readAll(cursor.data, cursor.bit, integers.values(), first, count);
    } else {
      for (int i = 0; i < count; i++) {
        store(samples, type.read(cursor.data, cursor.bit + (long) i * type.bits()));
      }
    }
    cursor.bit += (long) count * type.bits();
  }

  private void store(Column into, long raw) {
    if (isPlainInteger) {
      ((NumberColumn) into).add(raw);
    } else if (type.isMissing(raw)) {
      into.addNull();
    } else if (storage == FieldType.Storage.DOUBLE) {
      ((NumberColumn) into).addDouble(type.value(raw));
    } else if (storage == FieldType.Storage.DECIMAL) {
      ((BytesColumn) into).addUnsigned(raw);
    } else {
      ((NumberColumn) into).add(storage == FieldType.Storage.BOOLEAN && raw != 0 ? 1 : raw);
    }
  }

  private @Nullable String nameOf(long raw, int uses) {
    String text = type.names().get(raw);
    unnamed += text == null && !type.isMissing(raw) ? uses : 0;
    return text;
  }
}
