package pdgs.table;

import java.io.IOException;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.parquet.avro.AvroReadSupport;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.api.ReadSupport.ReadContext;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.jspecify.annotations.Nullable;
import pdgs.storage.Location;

/**
 * Reads a row group as Avro records of its file's schema, with timestamps and decimals left as they
 * are stored. It holds the group compressed, and one page of each column expanded.
 */
public final class RowGroupReader implements AutoCloseable {
  private final Location file;
  private final TimeFilter filter;
  private final ParquetFileReader reader;
  private @Nullable RecordReader<GenericRecord> rows;
  private long left;

  public RowGroupReader(RowGroup group, TimeFilter filter) {
    this.file = group.file();
    this.filter = filter;
    Location.Status status = file.status();
    if (status == null
        || status.size() != group.fileSize()
        || status.modifiedMillis() != group.modifiedMillis()) {
      throw Footer.replaced(file);
    }
    try {
      reader = ParquetFiles.open(file, group.fileSize(), group.start(), group.end());
    } catch (IOException | RuntimeException e) {
      throw Footer.damaged(file, e);
    }
  }

  public Schema schema() {
    return Footer.schema(file, reader);
  }

  /** The next row that passes the filter, or null after the last. */
  public @Nullable GenericRecord next() {
    try {
      if (rows == null) {
        PageReadStore pages = reader.readNextRowGroup();
        left = pages.getRowCount();
        rows = records(pages, reader.getFileMetaData());
      }
      while (left > 0) {
        left--;
        GenericRecord row = rows.read();
        if (filter.keeps(row)) {
          return row;
        }
      }
      return null;
    } catch (IOException | RuntimeException e) {
      throw Footer.damaged(file, e);
    }
  }

  private static RecordReader<GenericRecord> records(PageReadStore pages, FileMetaData metadata) {
    return new ColumnIOFactory(metadata.getCreatedBy())
        .getColumnIO(metadata.getSchema())
        .getRecordReader(
            pages,
            new AvroReadSupport<GenericRecord>(new GenericData())
                .prepareForRead(
                    new PlainParquetConfiguration(),
                    metadata.getKeyValueMetaData(),
                    metadata.getSchema(),
                    new ReadContext(metadata.getSchema(), Map.of())));
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw Footer.damaged(file, e);
    }
  }
}
