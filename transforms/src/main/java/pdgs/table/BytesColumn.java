package pdgs.table;

import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * Byte strings, or the fixed-size decimals that hold unsigned 64-bit integers. Neither keeps a
 * range.
 */
public final class BytesColumn extends Column {
  private final boolean fixedSize;
  private final PageBuffer values = new PageBuffer();

  BytesColumn(ColumnDescriptor descriptor) {
    super(descriptor);
    fixedSize =
        descriptor.getPrimitiveType().getPrimitiveTypeName()
            == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY;
  }

  public void add(byte[] data, int at, int length) {
    if (!fixedSize) {
      values.put(length, 4);
    }
    values.put(data, at, length);
    size++;
  }

  /** Adds to a decimal column of nine bytes. */
  public void addUnsigned(long value) {
    values.put(0, 1);
    values.put(Long.reverseBytes(value), 8);
    size++;
  }

  @Override
  int pendingBytes() {
    return values.size;
  }

  @Override
  Encoding encode(PageBuffer page, Statistics<?> statistics) {
    page.put(values.bytes, 0, values.size);
    values.size = 0;
    return Encoding.PLAIN;
  }
}
