package pdgs.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/**
 * One row group's column, outside any list, read at rising rows. The library's own reader steps
 * through every row, which is most of the work where few are wanted.
 */
final class FlatColumn {
  private final ColumnDescriptor descriptor;
  private final PageReader pages;
  private final @Nullable Dictionary dictionary;

  private @Nullable ValuesReader levels;
  private @Nullable ValuesReader values;
  private final int defined;
  private long pageEnd;

  /** The row after the one that was read last. */
  private long next;

  boolean isNull;

  /** An integer, a boolean as 0 or 1, or a double's bits. */
  long number;

  Binary bytes = Binary.EMPTY;

  FlatColumn(ColumnDescriptor descriptor, PageReader pages) throws IOException {
    this.descriptor = descriptor;
    this.pages = pages;
    defined = descriptor.getMaxDefinitionLevel();
    DictionaryPage page = pages.readDictionaryPage();
    dictionary = page == null ? null : page.getEncoding().initDictionary(descriptor, page);
  }

  void read(long row) throws IOException {
    if (row < next) {
      return;
    }
    if (row >= pageEnd) {
      openPageOf(row);
    }
    int passed = (int) (row - next);
    if (levels != null) {
      for (; next < row; next++) {
        passed -= levels.readInteger() < defined ? 1 : 0;
      }
      isNull = levels.readInteger() < defined;
    }
    next = row + 1;
    ValuesReader reader = requireNonNull(values);
    if (passed > 0) {
      reader.skip(passed);
    }
    if (!isNull) {
      switch (descriptor.getPrimitiveType().getPrimitiveTypeName()) {
        case INT32 -> number = reader.readInteger();
        case INT64 -> number = reader.readLong();
        case DOUBLE -> number = Double.doubleToRawLongBits(reader.readDouble());
        case BOOLEAN -> number = reader.readBoolean() ? 1 : 0;
        default -> bytes = reader.readBytes();
      }
    }
  }

  private void openPageOf(long row) throws IOException {
    DataPageV1 page;
    do {
      page = (DataPageV1) requireNonNull(pages.readPage());
      next = pageEnd;
      pageEnd += page.getValueCount();
    } while (row >= pageEnd);
    ByteBufferInputStream in = page.getBytes().toInputStream();
    levels = null;
    isNull = false;
    if (defined > 0 && !skipsLevelsOfNoNull(in, page.getValueCount())) {
      levels = page.getDlEncoding().getValuesReader(descriptor, ValuesType.DEFINITION_LEVEL);
      levels.initFromPage(page.getValueCount(), in);
    }
    values =
        page.getValueEncoding().usesDictionary()
            ? page.getValueEncoding()
                .getDictionaryBasedValuesReader(
                    descriptor, ValuesType.VALUES, requireNonNull(dictionary))
            : page.getValueEncoding().getValuesReader(descriptor, ValuesType.VALUES);
    values.initFromPage(page.getValueCount(), in);
  }

  /** Most pages have no null. Their levels are one run, which need not be stepped through. */
  private boolean skipsLevelsOfNoNull(ByteBufferInputStream in, int count) throws IOException {
    Levels allDefined = new Levels(defined);
    allDefined.add(defined, count);
    PageBuffer expected = new PageBuffer();
    allDefined.drainTo(expected);
    in.mark(expected.size);
    byte[] found = in.readNBytes(expected.size);
    if (Arrays.equals(found, 0, found.length, expected.bytes, 0, expected.size)) {
      return true;
    }
    in.reset();
    return false;
  }
}
