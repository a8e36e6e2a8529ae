package pdgs.decode;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.FieldType;
import pdgs.table.BytesColumn;
import pdgs.table.Column;
import pdgs.table.DoubleColumn;
import pdgs.table.IntColumn;
import pdgs.table.NumberColumn;
import pdgs.table.TextColumn;

/** Reads a number, and its name. A hidden one has no column. */
final class NumberReader implements Reader {
  /** Most enumerations are small, and an array is quicker than their map. */
  private static final int FIRST_NAMES = 32;

  private final FieldType.Numeric type;
  private final FieldType.Storage storage;
  private final String path;
  private final int slot;
  private final boolean inList;
  private final boolean isPlainInteger;
  private final @Nullable Column column;
  private final @Nullable TextColumn name;
  private final @Nullable String[] firstNames;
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
    firstNames = new String[name == null ? 0 : FIRST_NAMES];
    Arrays.setAll(firstNames, raw -> type.names().get((long) raw));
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

  /** Reads a top-level number from each of some packets. The last two are room to work in. */
  void readColumn(byte[] data, int[] starts, int count, long bit, long[] raws, double[] values) {
    if (column == null) {
      return;
    }
    type.readEach(data, starts, count, bit, raws);
    if (!(column instanceof NumberColumn numbers) || hasMissing(raws, count)) {
      for (int i = 0; i < count; i++) {
        store(column, raws[i]);
      }
    } else if (numbers instanceof DoubleColumn doubles) {
      type.valueEach(raws, count, values);
      doubles.addAll(values, 0, count);
    } else if (storage == FieldType.Storage.BOOLEAN && type.bits() > 1) {
      for (int i = 0; i < count; i++) {
        numbers.add(raws[i] == 0 ? 0 : 1);
      }
    } else {
      numbers.addAll(raws, 0, count);
    }
    if (name != null) {
      addNames(name, raws, count);
    }
  }

  private void addNames(TextColumn names, long[] raws, int count) {
    for (int from = 0, to = 0; from < count; from = to) {
      while (to < count && raws[to] == raws[from]) {
        to++;
      }
      names.add(nameOf(raws[from], to - from), to - from);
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
    if (isPlainInteger && samples instanceof IntColumn integers) {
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
    String text =
        raw >= 0 && raw < firstNames.length ? firstNames[(int) raw] : type.names().get(raw);
    unnamed += text == null && !type.isMissing(raw) ? uses : 0;
    return text;
  }
}
