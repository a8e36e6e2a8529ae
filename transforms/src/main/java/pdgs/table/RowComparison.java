package pdgs.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.jspecify.annotations.Nullable;
import pdgs.storage.Location;

/** Tells whether two series of files have the same rows, however those are cut into row groups. */
public final class RowComparison {
  private RowComparison() {}

  /** Files that cannot be read have not, and nor have those of a release with no page indexes. */
  public static boolean areSame(List<Location> some, List<Location> others) {
    try (Rows one = new Rows(some);
        Rows other = new Rows(others)) {
      while (one.next()) {
        if (!other.next() || !one.isSameAs(other)) {
          return false;
        }
      }
      return !other.next();
    } catch (IOException | RuntimeException unreadable) {
      return false;
    }
  }

  private static final class Rows implements AutoCloseable {
    private final Iterator<Location> files;
    private @Nullable ParquetFileReader file;
    private List<ColumnReader> columns = List.of();
    private long[] valuesLeft = new long[0];
    private long rowsLeft;

    /** The schema and all else in the file's metadata, which is compared while it is fresh. */
    private Map<String, String> notes = Map.of();

    private boolean fresh;

    Rows(List<Location> files) {
      this.files = files.iterator();
    }

    boolean next() throws IOException {
      while (rowsLeft == 0) {
        PageReadStore pages = file == null ? null : file.readNextRowGroup();
        if (pages != null) {
          start(pages, requireNonNull(file).getFileMetaData());
        } else if (files.hasNext()) {
          open(files.next());
        } else {
          return false;
        }
      }
      rowsLeft--;
      return true;
    }

    private void open(Location next) throws IOException {
      close();
      file = ParquetFiles.open(next, requireNonNull(next.status()).size());
      if (file.getRowGroups().get(0).getColumns().get(0).getOffsetIndexReference() == null) {
        throw new IOException("no page index");
      }
      notes = file.getFileMetaData().getKeyValueMetaData();
      fresh = true;
    }

    private void start(PageReadStore pages, FileMetaData metadata) {
      ColumnReadStoreImpl store =
          new ColumnReadStoreImpl(
              pages,
              new GroupRecordConverter(metadata.getSchema()).getRootConverter(),
              metadata.getSchema(),
              metadata.getCreatedBy());
      List<ColumnDescriptor> leaves = metadata.getSchema().getColumns();
      valuesLeft =
          leaves.stream()
              .mapToLong(leaf -> pages.getPageReader(leaf).getTotalValueCount())
              .toArray();
      columns = leaves.stream().map(store::getColumnReader).toList();
      rowsLeft = pages.getRowCount();
    }

    /** Reads the row of each. */
    boolean isSameAs(Rows other) {
      if ((fresh || other.fresh) && !notes.equals(other.notes)) {
        return false;
      }
      fresh = false;
      other.fresh = false;
      for (int i = 0; i < columns.size(); i++) {
        boolean more;
        do {
          if (!haveSameValue(columns.get(i), other.columns.get(i))) {
            return false;
          }
          more = advance(i);
          if (more != other.advance(i)) {
            return false;
          }
        } while (more);
      }
      return true;
    }

    /** Whether the row has another value in a column. */
    private boolean advance(int column) {
      columns.get(column).consume();
      return --valuesLeft[column] > 0 && columns.get(column).getCurrentRepetitionLevel() > 0;
    }

    @Override
    public void close() throws IOException {
      if (file != null) {
        file.close();
        file = null;
      }
    }
  }

  private static boolean haveSameValue(ColumnReader one, ColumnReader other) {
    if (one.getCurrentRepetitionLevel() != other.getCurrentRepetitionLevel()
        || one.getCurrentDefinitionLevel() != other.getCurrentDefinitionLevel()) {
      return false;
    }
    return one.getCurrentDefinitionLevel() < one.getDescriptor().getMaxDefinitionLevel()
        || switch (one.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
          case BOOLEAN -> one.getBoolean() == other.getBoolean();
          case INT32 -> one.getInteger() == other.getInteger();
          case INT64 -> one.getLong() == other.getLong();
          case DOUBLE -> Double.compare(one.getDouble(), other.getDouble()) == 0;
          default -> one.getBinary().equals(other.getBinary());
        };
  }
}
