package pdgs.table;

import java.util.Arrays;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * Booleans, integers or doubles. Integers are stored as differences, and doubles through a
 * dictionary while they take few values. Byte-stream split would shrink the other doubles, but the
 * vectorised reader of Spark 3 refuses it.
 */
public final class NumberColumn extends Column {
  private final PrimitiveTypeName type;
  private final NumberDictionary dictionary = new NumberDictionary();
  private long[] values = new long[64];

  NumberColumn(ColumnDescriptor descriptor) {
    super(descriptor);
    type = descriptor.getPrimitiveType().getPrimitiveTypeName();
  }

  /** Adds an integer, or a boolean as 0 or 1. */
  public void add(long value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  /** Adds room for some values, to be filled in {@link #values} from the index returned. */
  public int extend(int count) {
    if (size + count > values.length) {
      values = Arrays.copyOf(values, Math.max(2 * values.length, size + count));
    }
    size += count;
    return size - count;
  }

  public long[] values() {
    return values;
  }

  public void addDouble(double value) {
    add(Double.doubleToRawLongBits(value));
  }

  /** Adds an integer, or null in place of {@code none}. */
  public void addUnless(long value, long none) {
    if (value == none) {
      addNull();
    } else {
      add(value);
    }
  }

  /** Adds a double, or null in place of NaN. */
  public void addUnlessNaN(double value) {
    if (Double.isNaN(value)) {
      addNull();
    } else {
      addDouble(value);
    }
  }

  @Override
  Encoding encode(PageBuffer page, Statistics<?> statistics) {
    return type == PrimitiveTypeName.DOUBLE
        ? encodeDoubles(page, statistics)
        : encodeIntegers(page, statistics);
  }

  private Encoding encodeIntegers(PageBuffer page, Statistics<?> statistics) {
    long min = values[0];
    long max = min;
    for (int i = 1; i < size; i++) {
      if (values[i] < min) {
        min = values[i];
      }
      if (values[i] > max) {
        max = values[i];
      }
    }
    for (long bound : new long[] {min, max}) {
      switch (type) {
        case BOOLEAN -> statistics.updateStats(bound != 0);
        case INT32 -> statistics.updateStats((int) bound);
        default -> statistics.updateStats(bound);
      }
    }
    if (type == PrimitiveTypeName.BOOLEAN) {
      page.pack(values, 0, size, 1);
      return Encoding.PLAIN;
    }
    Encodings.delta(values, size, type == PrimitiveTypeName.INT32, page);
    return Encoding.DELTA_BINARY_PACKED;
  }

  private Encoding encodeDoubles(PageBuffer page, Statistics<?> statistics) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double value = Double.longBitsToDouble(values[i]);
      if (value < min) {
        min = value;
      }
      if (value > max) {
        max = value;
      }
      if (Double.isNaN(value)) {
        nans++;
      }
    }
    if (min <= max) {
      statistics.updateStats(min);
      statistics.updateStats(max);
    }
    if (dictionary.index(values, size)) {
      return encodeIndices(values, size, dictionary.size(), page);
    }
    page.put(values, size, 8);
    return Encoding.PLAIN;
  }

  @Override
  int encodeDictionary(PageBuffer page) {
    return dictionary.encode(page);
  }
}
