package pdgs.sql;

import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.manifest.Manifest;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.TableReader;
import pdgs.text.RowWriter;

/** Runs SQL over a product tree, or says what is in it. */
public record Query(ProductTree products, PrintWriter out, RowWriter.Format format) {
  private static final Pattern CATALOGUE =
      Pattern.compile(
          "\\b(show|pragma\\w*|information_schema|duckdb_\\w+|pg_\\w+|sqlite_\\w+|query(_table)?)\\b");

  /** Each table that has files, with them. */
  private SortedMap<String, List<Location>> tables(Predicate<String> wanted) {
    SortedMap<String, List<Location>> tables = new TreeMap<>();
    products.tables().stream()
        .map(Location::name)
        .filter(wanted)
        .forEach(name -> tables.put(name, products.files(name, day -> true)));
    tables.values().removeIf(List::isEmpty);
    return tables;
  }

  /** Whatever in some SQL could be a table's name. */
  private static Set<String> words(String sql) {
    return Set.copyOf(Arrays.asList(Text.lower(sql).split("\\W+", -1)));
  }

  /** {@code reading} is told first which tables the SQL may read. */
  public void run(String sql, Consumer<Set<String>> reading, Consumer<String> warnings) {
    // A view reads every footer of its table, so in a large tree only those that the SQL can mean
    // are made.
    SortedMap<String, List<Location>> named = tables(words(sql)::contains);
    Set<String> parameters = ParameterFunction.namesIn(sql);
    try (Database database = new Database(warnings)) {
      Set<String> read = new HashSet<>(words(sql));
      if (!parameters.isEmpty()) {
        read.addAll(new ParameterFunction(products, database, warnings).define(parameters));
      }
      reading.accept(read);
      ((named.isEmpty() && parameters.isEmpty()) || CATALOGUE.matcher(Text.lower(sql)).find()
              ? tables(name -> true)
              : named)
          .forEach(
              (name, files) ->
                  database.execute(
                      "create view " + Database.name(name) + " as from " + database.scan(files),
                      result -> {}));
      database.stream(sql, this::print);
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
    tables(name -> true)
        .forEach(
            (name, files) -> {
              List<LocalDate> days = products.days(name);
              rows.add(
                  name,
                  counts.get(name),
                  days.get(0),
                  days.get(days.size() - 1),
                  latestSchema(files).getDoc());
            });
    rows.finish();
  }

  public void listColumns(String table) {
    List<Location> files = tables(Text.lower(table)::equals).get(Text.lower(table));
    if (files == null) {
      throw new Failure(Text.unknown("table", table, tables(name -> true).keySet()));
    }
    RowWriter rows = new RowWriter(out, format, List.of("column", "type", "unit", "description"));
    ColumnDescription.of(latestSchema(files))
        .forEach(column -> rows.add(column.path(), column.type(), column.unit(), column.doc()));
    rows.finish();
  }

  private static Schema latestSchema(List<Location> files) {
    try (TableReader reader = new TableReader(files.get(files.size() - 1), List.of())) {
      return reader.avroSchema();
    }
  }
}
