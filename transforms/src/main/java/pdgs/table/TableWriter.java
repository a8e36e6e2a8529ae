package pdgs.table;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.ZstdCompressCtx;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;
import pdgs.storage.Scratch;

/** Gathers one batch's rows of a table, compressed, and writes them as a part of one row group. */
public final class TableWriter {
  private static final int PAGE_ROWS = 16_384;
  private static final int PAGE_BYTES = 1 << 20;

  /** DuckDB ignores a page's CRC, but no reader can decompress past a frame's own checksum. */
  private static final ThreadLocal<ZstdCompressCtx> ZSTD =
      ThreadLocal.withInitial(() -> new ZstdCompressCtx().setLevel(1).setChecksum(true));

  private final Table table;
  private final MessageType schema;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final Column[] unbounded;
  private final PageBuffer page = new PageBuffer();
  private Runnable filler = () -> {};
  private long rows;
  private int pageRows;

  public TableWriter(Table table) {
    this.table = table;
    schema = ParquetSchema.of(table.schema());
    for (ColumnDescriptor leaf : schema.getColumns()) {
      columns.put(String.join(".", leaf.getPath()).replace(".list.element", ""), newColumn(leaf));
    }
    unbounded =
        columns.values().stream()
            .filter(
                column ->
                    column instanceof BytesColumn || column.descriptor.getMaxRepetitionLevel() > 0)
            .toArray(Column[]::new);
  }

  private static Column newColumn(ColumnDescriptor leaf) {
    if (LogicalTypeAnnotation.stringType()
        .equals(leaf.getPrimitiveType().getLogicalTypeAnnotation())) {
      return new TextColumn(leaf);
    }
    return switch (leaf.getPrimitiveType().getPrimitiveTypeName()) {
      case BINARY, FIXED_LEN_BYTE_ARRAY -> new BytesColumn(leaf);
      default -> new NumberColumn(leaf);
    };
  }

  /** A leaf column, by the names of the fields down to it, joined by dots. */
  public Column column(String path) {
    return requireNonNull(columns.get(path), path);
  }

  public NumberColumn number(String path) {
    return (NumberColumn) column(path);
  }

  public NumberColumn[] numbers(String... paths) {
    return Arrays.stream(paths).map(this::number).toArray(NumberColumn[]::new);
  }

  public BytesColumn bytes(String path) {
    return (BytesColumn) column(path);
  }

  public TextColumn text(String path) {
    return (TextColumn) column(path);
  }

  /**
   * Lets the rows to come leave some columns to {@code filler}, which is run before their page ends
   * or another's rows start.
   */
  public void leaveTo(Runnable filler) {
    if (filler != this.filler) {
      this.filler.run();
      this.filler = filler;
    }
  }

  /** Closes a row, once every column has had its value. */
  public void endRow() {
    rows++;
    boolean full = ++pageRows == PAGE_ROWS;
    for (Column column : unbounded) {
      full |= column.pendingBytes() > PAGE_BYTES;
    }
    if (full) {
      endPage();
    }
  }

  private void endPage() {
    filler.run();
    if (pageRows > 0) {
      columns.values().forEach(column -> column.endPage(pageRows, page, ZSTD.get()));
    }
    pageRows = 0;
  }

  /** Writes the rows as a part. No rows give no part. */
  public List<Part> finish(Scratch scratch, int day, long order) {
    if (rows == 0) {
      return List.of();
    }
    Location location = scratch.newFile(table.name());
    try (FileOutput out = location.create()) {
      writeTo(out);
      return List.of(new Part(table.name(), day, order, location, rows, out.position()));
    }
  }

  private void writeTo(FileOutput out) {
    endPage();
    try {
      ParquetFileWriter file = ParquetFiles.start(out, schema);
      file.startBlock(rows);
      for (Column column : columns.values()) {
        column.writeTo(file, page, ZSTD.get());
      }
      file.endBlock();
      file.end(table.metadata());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Loads the libraries now, rather than on first use, by writing a table to nowhere. */
  public static void load() {
    TableWriter gaps = new TableWriter(Table.fixed("l0_gaps"));
    gaps.columns.values().forEach(column -> ((NumberColumn) column).add(0));
    gaps.endRow();
    gaps.writeTo(FileOutput.discarding());
  }
}
