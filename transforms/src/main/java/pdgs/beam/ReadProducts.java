package pdgs.beam;

import java.time.Instant;
import java.util.function.Function;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.specific.SpecificRecord;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.Row;
import org.w3c.dom.Element;
import pdgs.table.RowGroup;
import pdgs.table.RowGroupReader;
import pdgs.table.TimeFilter;

/**
 * Reads a table from a folder of products, which is a local path or a Hadoop URI. The files are
 * chosen and their schemas checked as the graph is built; each row group is then a task. A column
 * that a day lacks reads as null.
 */
public final class ReadProducts<T> extends PTransform<PBegin, PCollection<T>> {
  private final String folder;
  private final String table;
  private final TimeFilter filter;
  private final transient Function<TableSelection, ElementForm<T>> form;

  private ReadProducts(
      String folder,
      String table,
      TimeFilter filter,
      Function<TableSelection, ElementForm<T>> form) {
    super("Read " + table);
    this.folder = folder;
    this.table = table;
    this.filter = filter;
    this.form = form;
  }

  /** Reads the level-0 or level-1 table that a class of {@code pdgs.avro} is named after. */
  public static <T extends SpecificRecord> ReadProducts<T> records(String folder, Class<T> type) {
    return records(folder, RecordForm.tableOf(type), type);
  }

  /** Reads one of several tables that share a class, as those of geolocation do. */
  public static <T extends SpecificRecord> ReadProducts<T> records(
      String folder, String table, Class<T> type) {
    return new ReadProducts<>(
        folder, table, TimeFilter.ALL, chosen -> RecordForm.fitting(type, chosen.schemas()));
  }

  /** Reads any table. The schema has every column of the chosen days. */
  public static ReadProducts<Row> rows(String folder, String table) {
    return new ReadProducts<>(
        folder, table, TimeFilter.ALL, chosen -> new RowForm(RowSchemas.union(chosen.schemas())));
  }

  /** Keeps the rows whose {@code time} is this or later, and so none whose time is null. */
  public ReadProducts<T> from(Instant start) {
    return new ReadProducts<>(folder, table, new TimeFilter(start, filter.until()), form);
  }

  /** Keeps the rows whose {@code time} is before this, and so none whose time is null. */
  public ReadProducts<T> until(Instant end) {
    return new ReadProducts<>(folder, table, new TimeFilter(filter.from(), end), form);
  }

  @Override
  public PCollection<T> expand(PBegin begin) {
    TableSelection chosen = TableSelection.of(folder, table, filter);
    ElementForm<T> elements = form.apply(chosen);
    return elements.typed(
        begin
            .apply(
                "List",
                Create.of(chosen.rowGroups()).withCoder(SerializableCoder.of(RowGroup.class)))
            .apply("Spread", Reshuffle.viaRandomKey())
            .apply("Read", ParDo.of(new ReadRowGroup<>(filter, elements))));
  }

  private static final class ReadRowGroup<T> extends TaskManager.Guest<RowGroup, T> {
    private final TimeFilter filter;
    private final ElementForm<T> form;

    ReadRowGroup(TimeFilter filter, ElementForm<T> form) {
      this.filter = filter;
      this.form = form;
    }

    @ProcessElement
    public void read(@Element RowGroup group, OutputReceiver<T> out) {
      try (RowGroupReader reader = new RowGroupReader(group, filter)) {
        Function<GenericRecord, T> converter = form.converter(reader.schema());
        for (GenericRecord row = reader.next(); row != null; row = reader.next()) {
          out.output(converter.apply(row));
        }
      }
    }
  }
}
