package pdgs.table;

import java.util.Arrays;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;

/** 64-bit integers, which are stored as differences. */
final class LongColumn extends NumberColumn {
  private long[] values = new long[64];

  LongColumn(ColumnDescriptor descriptor) {
    super(descriptor);
  }

  @Override
  public void add(long value) {
    reserve(1);
    values[size++] = value;
  }

  @Override
  public void addAll(long[] given, int from, int to) {
    reserve(to - from);
    System.arraycopy(given, from, values, size, to - from);
    size += to - from;
  }

  private void reserve(int count) {
    if (size + count > values.length) {
      values = Arrays.copyOf(values, grown(values.length, count));
    }
  }

  @Override
  Encoding encode(PageBuffer page, Statistics<?> statistics) {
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
    statistics.updateStats(min);
    statistics.updateStats(max);
    Encodings.delta(values, size, page);
    return Encoding.DELTA_BINARY_PACKED;
  }
}
