package pdgs.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.DoubleStatistics;
import org.apache.parquet.column.statistics.LongStatistics;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.FileFailure;
import pdgs.storage.Location;

/**
 * Reads some flat columns of a product file, a row at a time. Columns are known by their place in
 * the list asked for. A name that ends in {@code ?} is of one that earlier releases lack, and that
 * is then null.
 */
public final class TableReader implements AutoCloseable {
  /** Whether any row is wanted from one GPS time to another, both included. */
  public interface Wanted {
    boolean anyIn(long first, long last);
  }

  /** The least and greatest {@code latitude} and {@code longitude} of a row group. */
  public record Box(double south, double north, double west, double east) {}

  private final Location file;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final List<String> names;

  /** By place in that list; null for one that the file lacks. */
  private final List<@Nullable FlatColumn> columns = new ArrayList<>();

  private Wanted wanted = (first, last) -> true;
  private Predicate<Box> places = box -> true;
  private int groupsPassed;
  private long groupRows;
  private long row;

  public TableReader(Location file, List<String> names) {
    this(file, names, 0, Long.MAX_VALUE);
  }

  /** Reads the row groups whose middles lie from byte {@code start} up to byte {@code end}. */
  public TableReader(Location file, List<String> names, long start, long end) {
    this.file = file;
    this.names = names.stream().map(name -> name.replace("?", "")).toList();
    Location.Status status = file.status();
    try {
      reader = ParquetFiles.open(file, status == null ? 0 : status.size(), start, end);
      MessageType whole = reader.getFileMetaData().getSchema();
      schema =
          new MessageType(
              whole.getName(),
              names.stream()
                  .filter(name -> !name.endsWith("?") || whole.containsField(name.replace("?", "")))
                  .map(name -> whole.getType(name.replace("?", "")))
                  .toList());
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
    reader.setRequestedSchema(schema);
    String version = reader.getFileMetaData().getKeyValueMetaData().get(Table.VERSION_KEY);
    if (!Integer.toString(Table.FORMAT_VERSION).equals(version)) {
      close();
      throw new FileFailure(
          file.path(),
          file
              + (version == null
                  ? " is not a pdgs product"
                  : " has format version " + version + "; read it with a newer pdgs"));
    }
  }

  /** Whether a Parquet file is of this table. */
  public static boolean holds(Location file, Table table) {
    try (ParquetFileReader reader = ParquetFiles.open(file, requireNonNull(file.status()).size())) {
      return reader.getFileMetaData().getSchema().getName().equals(table.schema().getFullName());
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  /** Passes over the row groups that have no wanted time. */
  public TableReader only(Wanted times) {
    wanted = times;
    return this;
  }

  /**
   * Passes over the row groups that have no wanted place. It is asked of each as its turn comes.
   */
  public TableReader within(Predicate<Box> wantedPlaces) {
    places = wantedPlaces;
    return this;
  }

  public Schema avroSchema() {
    return new Schema.Parser()
        .parse(reader.getFileMetaData().getKeyValueMetaData().get(Table.SCHEMA_KEY));
  }

  /** The least and greatest of a column of longs, by the footer. They count 0 if it is all null. */
  public LongSummaryStatistics range(String column) {
    LongSummaryStatistics all = new LongSummaryStatistics();
    for (BlockMetaData group : reader.getRowGroups()) {
      LongStatistics range = TimeFilter.range(group, column);
      if (range != null) {
        all.accept(range.getMin());
        all.accept(range.getMax());
      }
    }
    return all;
  }

  public long rows() {
    return reader.getRecordCount();
  }

  /** Moves to the next row, if there is one. */
  public boolean next() {
    try {
      return ++row < groupRows || nextRowGroup();
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  private boolean nextRowGroup() throws IOException {
    List<BlockMetaData> groups = reader.getRowGroups();
    while (groupsPassed < groups.size() && !isWanted(groups.get(groupsPassed++))) {
      reader.skipNextRowGroup();
    }
    PageReadStore pages = reader.readNextRowGroup();
    columns.clear();
    if (pages == null) {
      return false;
    }
    for (String name : names) {
      ColumnDescriptor column =
          schema.containsField(name) ? schema.getColumnDescription(new String[] {name}) : null;
      columns.add(column == null ? null : new FlatColumn(column, pages.getPageReader(column)));
    }
    groupRows = pages.getRowCount();
    row = 0;
    return true;
  }

  private boolean isWanted(BlockMetaData group) {
    LongStatistics times = TimeFilter.range(group, "gps_ns");
    return (times == null || wanted.anyIn(times.getMin(), times.getMax()))
        && places.test(box(group));
  }

  private static Box box(BlockMetaData group) {
    double[] edges = {-90, 90, -180, 180};
    for (ColumnChunkMetaData column : group.getColumns()) {
      int axis = List.of("latitude", "longitude").indexOf(column.getPath().toDotString());
      if (axis >= 0
          && column.getStatistics() instanceof DoubleStatistics range
          && range.hasNonNullValue()) {
        edges[2 * axis] = range.getMin();
        edges[2 * axis + 1] = range.getMax();
      }
    }
    return new Box(edges[0], edges[1], edges[2], edges[3]);
  }

  private FlatColumn cell(int column) {
    FlatColumn cells = requireNonNull(columns.get(column));
    try {
      cells.read(row);
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
    return cells;
  }

  public boolean isNull(int column) {
    return columns.get(column) == null || cell(column).isNull;
  }

  public int getInt(int column) {
    return (int) cell(column).number;
  }

  public long getLong(int column) {
    return cell(column).number;
  }

  public double getDouble(int column) {
    return Double.longBitsToDouble(cell(column).number);
  }

  public boolean getBoolean(int column) {
    return cell(column).number != 0;
  }

  public byte[] getBytes(int column) {
    return cell(column).bytes.getBytes();
  }

  private static Failure damaged(Location file, Exception cause) {
    return cause instanceof Failure failure
        ? failure
        : new FileFailure(
            file.path(),
            "cannot read " + file + ": it is damaged, or not the table expected; run 'pdgs verify'",
            cause);
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw damaged(file, e);
    }
  }
}
