package pdgs.table;

import java.util.Arrays;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;

/**
 * Doubles, through a dictionary while they take few values. Byte-stream split would shrink the
 * others, but the vectorised reader of Spark 3 refuses it.
 */
public final class DoubleColumn extends NumberColumn {
  private final NumberDictionary dictionary = new NumberDictionary();
  private final boolean isNullable;
  private double[] values = new double[64];

  DoubleColumn(ColumnDescriptor descriptor) {
    super(descriptor);
    isNullable = descriptor.getMaxDefinitionLevel() > 0;
  }

  @Override
  public void add(long bits) {
    reserve(1);
    values[size++] = Double.longBitsToDouble(bits);
  }

  @Override
  public void addAll(long[] bits, int from, int to) {
    reserve(to - from);
    for (int i = from; i < to; i++) {
      values[size + i - from] = Double.longBitsToDouble(bits[i]);
    }
    size += to - from;
  }

  /** Adds the values from one index up to another. */
  public void addAll(double[] given, int from, int to) {
    reserve(to - from);
    System.arraycopy(given, from, values, size, to - from);
    size += to - from;
  }

  /** Adds the first {@code count} values, with null in place of NaN if the column has nulls. */
  public void addAllUnlessNaN(double[] given, int count) {
    for (int from = 0, to = 0; from < count; from = to) {
      while (to < count && (!isNullable || !Double.isNaN(given[to]))) {
        to++;
      }
      addAll(given, from, to);
      from = to;
      while (to < count && Double.isNaN(given[to])) {
        to++;
      }
      addNulls(to - from);
    }
  }

  private void reserve(int count) {
    if (size + count > values.length) {
      values = Arrays.copyOf(values, grown(values.length, count));
    }
  }

  @Override
  Encoding encode(PageBuffer page, Statistics<?> statistics) {
    noteRange(statistics);
    int[] indices = page.spare(size);
    if (dictionary.index(values, size, indices)) {
      return encodeIndices(indices, size, dictionary.size(), page);
    }
    page.put(values, size);
    return Encoding.PLAIN;
  }

  private void noteRange(Statistics<?> statistics) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double value = values[i];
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
  }

  @Override
  int encodeDictionary(PageBuffer page) {
    return dictionary.encode(page);
  }
}
