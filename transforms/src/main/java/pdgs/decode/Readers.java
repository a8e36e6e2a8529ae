package pdgs.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;
import pdgs.mission.layout.FieldType;
import pdgs.table.BytesColumn;
import pdgs.table.Column;
import pdgs.table.NumberColumn;
import pdgs.table.TextColumn;
import pdgs.time.GpsTime;

/** The readers of everything but numbers. A hidden field is read by skipping it. */
final class Readers {
  private Readers() {}

  /** Reads nothing, and gives some top-level columns a null. */
  static Reader nulls(List<Column> columns) {
    return new ConditionalReader(
        cursor -> false, new GroupReader(List.of()), new Absence(columns, 0), 0, 0);
  }

  /** A time. On-board time is null while the clock counts from boot. */
  record TimeReader(FieldType.Time type, String path, int slot, @Nullable NumberColumn column)
      implements Reader {
    @Override
    public void skip(Cursor cursor) {
      long bit = cursor.bit;
      cursor.skip(type.code().bits(), path);
      cursor.values[slot] = cursor.time(type, bit);
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      skip(cursor);
      if (column != null) {
        column.repeat(repetition, 1);
        column.addUnless(cursor.values[slot], GpsTime.NONE);
      }
    }
  }

  /** Bytes or text, at any bit. */
  record BytesReader(ToLongFunction<Cursor> size, String path, Column column) implements Reader {
    @Override
    public void skip(Cursor cursor) {
      cursor.skip(8 * size.applyAsLong(cursor), path);
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      int length = (int) size.applyAsLong(cursor);
      byte[] data = cursor.data;
      int at = (int) (cursor.bit >> 3);
      if (cursor.bit % 8 != 0) {
        data = new byte[length];
        at = 0;
        for (int i = 0; i < length; i++) {
          data[i] = (byte) Bits.read(cursor.data, cursor.bit + 8L * i, 8);
        }
      }
      cursor.bit += 8L * length;
      column.repeat(repetition, 1);
      if (column instanceof TextColumn text) {
        int end = at;
        while (end < at + length && data[end] != 0) {
          end++;
        }
        text.add(new String(data, at, end - at, UTF_8));
      } else {
        ((BytesColumn) column).add(data, at, length);
      }
    }
  }

  /** Bits that hold nothing. */
  record SpareReader(ToLongFunction<Cursor> bits, String path) implements Reader {
    @Override
    public void skip(Cursor cursor) {
      cursor.skip(bits.applyAsLong(cursor), path);
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      skip(cursor);
    }
  }

  /** A step back. */
  record BackReader(long bits) implements Reader {
    @Override
    public void skip(Cursor cursor) {
      cursor.bit -= bits;
      if (cursor.bit < cursor.start) {
        throw new LayoutMismatch("a field lies before the packet's start");
      }
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      skip(cursor);
    }
  }

  /** Fields one after another. */
  static final class GroupReader implements Reader {
    private final Reader[] fields;

    GroupReader(List<Reader> fields) {
      this.fields = fields.toArray(Reader[]::new);
    }

    @Override
    public void skip(Cursor cursor) {
      for (Reader field : fields) {
        field.skip(cursor);
      }
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      for (Reader field : fields) {
        field.read(cursor, repetition);
      }
    }
  }

  /** The columns below a field, and the definition level that says that the field has nothing. */
  record Absence(List<Column> columns, int definition) {
    void add(int repetition) {
      for (Column column : columns) {
        column.repeat(repetition, 1);
        column.addNull(definition);
      }
    }
  }

  /** A field that is there only if a condition holds. Otherwise what refers to it reads zero. */
  record ConditionalReader(
      Predicate<Cursor> present, Reader field, Absence absence, int firstSlot, int endSlot)
      implements Reader {
    @Override
    public void skip(Cursor cursor) {
      if (present.test(cursor)) {
        field.skip(cursor);
      } else {
        Arrays.fill(cursor.values, firstSlot, endSlot, 0);
      }
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      if (present.test(cursor)) {
        field.read(cursor, repetition);
      } else {
        Arrays.fill(cursor.values, firstSlot, endSlot, 0);
        absence.add(repetition);
      }
    }
  }

  /** A field at a bit of its own, or one that leaves the cursor where it was. */
  record PlacedReader(@Nullable Integer at, boolean peek, Reader field) implements Reader {
    @Override
    public void skip(Cursor cursor) {
      long before = moveTo(cursor);
      field.skip(cursor);
      cursor.bit = peek ? before : cursor.bit;
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      long before = moveTo(cursor);
      field.read(cursor, repetition);
      cursor.bit = peek ? before : cursor.bit;
    }

    private long moveTo(Cursor cursor) {
      long before = cursor.bit;
      cursor.bit = at == null ? before : cursor.start + at;
      return before;
    }
  }

  /** Moves to a bit of the packet. */
  record Seek(ToLongFunction<Cursor> bit) implements Reader {
    @Override
    public void skip(Cursor cursor) {
      long target = bit.applyAsLong(cursor);
      cursor.bit = cursor.start;
      cursor.skip(target, "a location");
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      cursor.bit = cursor.start + bit.applyAsLong(cursor);
    }
  }

  /** Works a value out. */
  record ComputedReader(ToLongFunction<Cursor> value, int slot) implements Reader {
    @Override
    public void skip(Cursor cursor) {
      cursor.values[slot] = value.applyAsLong(cursor);
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      skip(cursor);
    }
  }

  /** A field with no columns. */
  record HiddenReader(Reader field) implements Reader {
    @Override
    public void skip(Cursor cursor) {
      field.skip(cursor);
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      field.skip(cursor);
    }
  }
}
