package pdgs.table;

import org.apache.parquet.column.ColumnDescriptor;

/** Booleans, integers or doubles. A long stands for any of them: 0 or 1, or a double's bits. */
public abstract sealed class NumberColumn extends Column
    permits IntColumn, LongColumn, DoubleColumn {
  NumberColumn(ColumnDescriptor descriptor) {
    super(descriptor);
  }

  public abstract void add(long value);

  /** Adds the values from one index up to another. */
  public abstract void addAll(long[] values, int from, int to);

  public final void addDouble(double value) {
    add(Double.doubleToRawLongBits(value));
  }

  /** Adds an integer, or null in place of {@code none}. */
  public final void addUnless(long value, long none) {
    if (value == none) {
      addNull();
    } else {
      add(value);
    }
  }

  /** Adds the first {@code count} integers, with null in place of {@code none}. */
  public final void addAllUnless(long[] values, int count, long none) {
    for (int from = 0, to = 0; from < count; from = to) {
      while (to < count && values[to] != none) {
        to++;
      }
      addAll(values, from, to);
      from = to;
      while (to < count && values[to] == none) {
        to++;
      }
      addNulls(to - from);
    }
  }
}
