package pdgs.tools.sql;

import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.manifest.Manifest;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.RowWriter;

/** Runs SQL over a product tree, or says what is in it. */
public record Query(ProductTree products, PrintWriter out, RowWriter.Format format) {
  /** {@code reading} is told first which tables and days the SQL may read. */
  public void run(
      String sql,
      BiConsumer<Set<String>, Predicate<LocalDate>> reading,
      Consumer<String> warnings) {
    run(sql, reading, warnings, database -> database.stream(sql, this::print));
  }

  /** The same, into a Parquet file. */
  public void write(
      String sql,
      Location output,
      BiConsumer<Set<String>, Predicate<LocalDate>> reading,
      Consumer<String> warnings) {
    run(sql, reading, warnings, database -> ParquetResult.write(database, sql, output));
  }

  private void run(
      String sql,
      BiConsumer<Set<String>, Predicate<LocalDate>> reading,
      Consumer<String> warnings,
      Consumer<Database> result) {
    // The columns of resample() follow from the rows, so it cannot be planned without them.
    try (NeededDays days =
            products.root().isLocal() || !ResampleFunction.callsIn(sql).isEmpty()
                ? null
                : NeededDays.of(products, sql);
        Database database = new Database(warnings)) {
      if (days != null) {
        database.replaceFiles(days::choose);
      }
      new Views(products)
          .define(
              database,
              sql,
              tables -> reading.accept(tables, day -> days == null || days.has(day)),
              warnings);
      result.accept(database);
    }
  }

  private void print(ResultSet result) throws SQLException {
    List<String> names = new ArrayList<>();
    for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
      names.add(result.getMetaData().getColumnLabel(column));
    }
    RowWriter rows = new RowWriter(out, format, names);
    Object[] row = new Object[names.size()];
    for (boolean open = true; open && result.next(); open = rows.add(row)) {
      for (int i = 0; i < row.length; i++) {
        row[i] = result.getObject(i + 1);
      }
    }
    rows.finish();
  }

  public void listTables() {
    Map<String, Long> counts =
        products.days().stream()
            .map(products::manifest)
            .filter(Location::exists)
            .flatMap(file -> Manifest.read(file).outputs().stream())
            .collect(
                Collectors.groupingBy(
                    file -> file.path().substring(0, Math.max(0, file.path().indexOf('/'))),
                    Collectors.summingLong(Manifest.File::rows)));
    RowWriter rows =
        new RowWriter(
            out, format, List.of("table", "rows", "first_day", "last_day", "description"));
    new Views(products)
        .tables(name -> true)
        .forEach(
            (name, files) -> {
              List<LocalDate> days = products.days(name);
              rows.add(
                  name,
                  counts.get(name),
                  days.get(0),
                  days.get(days.size() - 1),
                  Views.latestSchema(files).getDoc());
            });
    rows.finish();
  }

  public void listColumns(String table) {
    List<Location> files =
        new Views(products).tables(Text.lower(table)::equals).get(Text.lower(table));
    if (files == null) {
      throw new Failure(
          Text.unknown("table", table, new Views(products).tables(name -> true).keySet()));
    }
    RowWriter rows = new RowWriter(out, format, List.of("column", "type", "unit", "description"));
    ColumnDescription.of(Views.latestSchema(files))
        .forEach(column -> rows.add(column.path(), column.type(), column.unit(), column.doc()));
    rows.finish();
  }
}
