package pdgs.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import pdgs.storage.FileOutput;

/** Gathers one batch's rows of a table, compressed, to be written as one row group. */
public final class TableWriter {
  /** The page index lets a reader skip to within this many rows. */
  public static final int PAGE_ROWS = 8192;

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
      case DOUBLE -> new DoubleColumn(leaf);
      case INT64 -> new LongColumn(leaf);
      default -> new IntColumn(leaf);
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

  public DoubleColumn real(String path) {
    return (DoubleColumn) column(path);
  }

  public DoubleColumn[] reals(String... paths) {
    return Arrays.stream(paths).map(this::real).toArray(DoubleColumn[]::new);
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
    endRows(1);
  }

  /** Closes several rows. With more than {@link #room}, their page is that much longer. */
  public void endRows(int count) {
    rows += count;
    pageRows += count;
    if (pageRows >= PAGE_ROWS) {
      endPages();
    }
    // A column of samples fills many pages while its neighbours fill one.
    for (Column column : unbounded) {
      if (column.isFull()) {
        filler.run();
        column.endPage(rows, page);
      }
    }
  }

  /** How many more rows the open page takes. */
  public int room() {
    return PAGE_ROWS - pageRows;
  }

  private void endPages() {
    filler.run();
    columns.values().forEach(column -> column.endPage(rows, page));
    pageRows = 0;
  }

  public Table table() {
    return table;
  }

  MessageType schema() {
    return schema;
  }

  long rows() {
    return rows;
  }

  /** Of the pages that have been closed, compressed. */
  long bytes() {
    return columns.values().stream().mapToLong(Column::bytes).sum();
  }

  void writeTo(ParquetFileWriter file) {
    endPages();
    try {
      file.startBlock(rows);
      for (Column column : columns.values()) {
        column.writeTo(file, page);
      }
      file.endBlock();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Loads the libraries now, rather than on first use, by writing a table to nowhere. */
  public static void load() {
    TableWriter gaps = new TableWriter(Table.fixed("l0_gaps"));
    gaps.columns.values().forEach(column -> ((NumberColumn) column).add(0));
    gaps.endRow();
    ParquetFileWriter file = ParquetFiles.start(FileOutput.discarding(), gaps.schema);
    gaps.writeTo(file);
    ParquetFiles.end(file, gaps.table);
  }
}
