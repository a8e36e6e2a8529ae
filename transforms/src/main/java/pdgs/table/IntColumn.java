package pdgs.table;

import java.util.Arrays;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** Booleans, or 32-bit integers, which are stored as differences. */
public final class IntColumn extends NumberColumn {
  private int[] values = new int[64];

  IntColumn(ColumnDescriptor descriptor) {
    super(descriptor);
  }

  @Override
  public void add(long value) {
    int at = extend(1);
    values[at] = (int) value;
  }

  @Override
  public void addAll(long[] given, int from, int to) {
    int shift = extend(to - from) - from;
    for (int i = from; i < to; i++) {
      values[i + shift] = (int) given[i];
    }
  }

  /** Adds room for some values, to be filled in {@link #values} from the index returned. */
  public int extend(int count) {
    if (size + count > values.length) {
      values = Arrays.copyOf(values, grown(values.length, count));
    }
    size += count;
    return size - count;
  }

  public int[] values() {
    return values;
  }

  @Override
  Encoding encode(PageBuffer page, Statistics<?> statistics) {
    Encodings.Range range = Encodings.Range.of(values, 0, size);
    if (descriptor.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BOOLEAN) {
      statistics.updateStats(range.least() != 0);
      statistics.updateStats(range.most() != 0);
      page.pack(values, 0, size, 0, 1);
      return Encoding.PLAIN;
    }
    statistics.updateStats(range.least());
    statistics.updateStats(range.most());
    Encodings.delta(values, size, page);
    return Encoding.DELTA_BINARY_PACKED;
  }
}
