package pdgs.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * One leaf column of a table being written: the open page's values, and the finished pages.
 *
 * <p>A flat column only takes values and nulls. Inside lists, {@link #repeat} comes before each.
 */
public abstract sealed class Column permits NumberColumn, BytesColumn, TextColumn {
  private static final int PAGE_BYTES = 1 << 20;

  private record Page(
      BytesInput bytes,
      int plainSize,
      int entries,
      int rows,
      Statistics<?> statistics,
      Encoding encoding) {
    boolean hidesValues() {
      return !statistics.hasNonNullValue() && statistics.getNumNulls() < entries;
    }
  }

  final ColumnDescriptor descriptor;

  /** Values in the open page, nulls aside. */
  int size;

  /** Readers order NaN differently, so with one, any range could hide it from a query. */
  long nans;

  private final Levels repetitions;
  private final Levels definitions;
  private final List<Page> pages = new ArrayList<>();
  private final PageCompressor compressor = new PageCompressor();
  private long pagedRows;
  private int nulls;
  private int sizeAtLastNull;

  Column(ColumnDescriptor descriptor) {
    this.descriptor = descriptor;
    repetitions = new Levels(descriptor.getMaxRepetitionLevel());
    definitions = new Levels(descriptor.getMaxDefinitionLevel());
  }

  /** Gives the repetition level of the next {@code count} entries. */
  public final void repeat(int level, int count) {
    repetitions.add(level, count);
  }

  /** Adds a null where everything above the value is present. */
  public final void addNull() {
    addNull(descriptor.getMaxDefinitionLevel() - 1);
  }

  /** Adds a null or an empty list, defined as far as {@code level}. */
  public final void addNull(int level) {
    addNulls(level, 1);
  }

  /** Adds nulls where everything above the values is present. */
  public final void addNulls(int count) {
    addNulls(descriptor.getMaxDefinitionLevel() - 1, count);
  }

  private void addNulls(int level, int count) {
    defineValues();
    definitions.add(level, count);
    nulls += count;
  }

  /** The length for an array of values that is to take some more. */
  final int grown(int length, int more) {
    return Math.max(2 * length, size + more);
  }

  /** Values are defined in arrears, so that adding one costs no level. */
  private void defineValues() {
    if (size > sizeAtLastNull) {
      definitions.add(descriptor.getMaxDefinitionLevel(), size - sizeAtLastNull);
    }
    sizeAtLastNull = size;
  }

  /** The memory that the open page's values take, at most. */
  int pendingBytes() {
    return 8 * size;
  }

  /** Whether the open page should take no further row. */
  public final boolean isFull() {
    return pendingBytes() > PAGE_BYTES;
  }

  /**
   * Appends the open page's values to {@code page}, notes their range, and says how they are
   * encoded.
   */
  abstract Encoding encode(PageBuffer page, Statistics<?> statistics);

  /** Appends the dictionary's entries, if any page used it, and returns their number. */
  int encodeDictionary(PageBuffer page) {
    return 0;
  }

  /** Ends the open page, if it has any rows, at a count of the table's. */
  final void endPage(long tableRows, PageBuffer page) {
    int rows = (int) (tableRows - pagedRows);
    if (rows == 0) {
      return;
    }
    pagedRows = tableRows;
    defineValues();
    page.size = 0;
    repetitions.drainTo(page);
    definitions.drainTo(page);
    Statistics<?> statistics = Statistics.createStats(descriptor.getPrimitiveType());
    statistics.incrementNumNulls(nulls);
    Encoding encoding = size == 0 ? Encoding.PLAIN : encode(page, statistics);
    boolean holdsDoubles =
        descriptor.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE;
    BytesInput bytes =
        BytesInput.from(
            compressor.compress(page, holdsDoubles && encoding == Encoding.PLAIN ? size : 0));
    pages.add(new Page(bytes, page.size, size + nulls, rows, statistics, encoding));
    size = 0;
    sizeAtLastNull = 0;
    nulls = 0;
  }

  final void writeTo(ParquetFileWriter file, PageBuffer buffer) throws IOException {
    file.startColumn(
        descriptor, pages.stream().mapToLong(Page::entries).sum(), CompressionCodecName.ZSTD);
    buffer.size = 0;
    int entries = encodeDictionary(buffer);
    if (entries > 0) {
      file.writeDictionaryPage(
          new DictionaryPage(
              BytesInput.from(new PageCompressor().compress(buffer, 0)),
              buffer.size,
              entries,
              Encoding.PLAIN));
    }
    for (Page page : pages) {
      file.writeDataPage(
          page.entries,
          page.plainSize,
          page.bytes,
          page.statistics,
          page.rows,
          Encoding.RLE,
          Encoding.RLE,
          page.encoding);
    }
    // This drops the column index too, which would call a page with no range all null.
    if (nans > 0 || pages.stream().anyMatch(Page::hidesValues)) {
      file.invalidateStatistics(countsAlone());
    }
    file.endColumn();
  }

  /** Statistics with no range. Readers answer "is null" from the counts, so those stay true. */
  private Statistics<?> countsAlone() {
    Statistics.Builder counts =
        Statistics.getBuilderForReading(descriptor.getPrimitiveType())
            .withNumNulls(pages.stream().mapToLong(page -> page.statistics.getNumNulls()).sum());
    return (nans > 0 ? counts.withNanCount(nans) : counts).build();
  }

  /** Appends dictionary indices as a page holds them. */
  static Encoding encodeIndices(int[] indices, int count, int entries, PageBuffer page) {
    int width = Math.max(1, Encodings.width(entries - 1L));
    page.put(width, 1);
    Encodings.hybrid(indices, count, width, page);
    return Encoding.RLE_DICTIONARY;
  }

  /** Of the pages that have been closed, compressed. */
  final long bytes() {
    return pages.stream().mapToLong(each -> each.bytes.size()).sum();
  }
}
