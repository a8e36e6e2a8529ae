package pdgs.decode;

import java.util.Arrays;
import pdgs.mission.layout.FieldType;

/** Every value that one field had in the last packet, in order. */
public final class Values {
  private long[] raws = new long[16];
  private double[] numbers = new double[16];
  private int size;

  public int size() {
    return size;
  }

  /** A number's raw value, or a time's GPS time. */
  public long raw(int i) {
    return raws[i];
  }

  /** In engineering units; NaN if it is not available. */
  public double number(int i) {
    return numbers[i];
  }

  void clear() {
    size = 0;
  }

  private void add(long raw, FieldType type) {
    if (size == raws.length) {
      raws = Arrays.copyOf(raws, 2 * size);
      numbers = Arrays.copyOf(numbers, 2 * size);
    }
    raws[size] = raw;
    numbers[size++] =
        type instanceof FieldType.Numeric number && !number.isMissing(raw)
            ? number.value(raw)
            : Double.NaN;
  }

  /** Notes a field's values as it is stepped over. */
  record Tap(Reader reader, FieldType type, int slot, Values values) implements Reader {
    @Override
    public void skip(Cursor cursor) {
      reader.skip(cursor);
      FieldType chosen = reader.typeAt(cursor, type);
      if (chosen != null) {
        values.add(cursor.values[slot], chosen);
      }
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      skip(cursor);
    }
  }
}
