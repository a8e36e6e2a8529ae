package pdgs.tools.sql;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import pdgs.base.Text;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.TableReader;

/** The tables of a product tree, as SQL sees them. */
public record Views(ProductTree products) {
  private static final Pattern CATALOGUE =
      Pattern.compile(
          "\\b(show|pragma\\w*|information_schema|duckdb_\\w+|pg_\\w+|sqlite_\\w+|query(_table)?)\\b");

  /** Each table that has files, with them. */
  SortedMap<String, List<Location>> tables(Predicate<String> wanted) {
    SortedMap<String, List<Location>> tables = new TreeMap<>();
    products.tables().stream()
        .map(Location::name)
        .filter(wanted)
        .forEach(name -> tables.put(name, products.files(name, day -> true)));
    tables.values().removeIf(List::isEmpty);
    return tables;
  }

  /** Whatever in some SQL could be a table's name. */
  public static Set<String> words(String sql) {
    return Set.copyOf(Arrays.asList(Text.lower(sql).split("\\W+", -1)));
  }

  /** Makes all that some SQL needs. {@code reading} is told first which tables it may read. */
  public void define(
      Database database, String sql, Consumer<Set<String>> reading, Consumer<String> warnings) {
    // A view reads every footer of its table, so in a large tree only those that the SQL can mean
    // are made.
    SortedMap<String, List<Location>> named = tables(words(sql)::contains);
    Set<String> parameters = ParameterFunction.namesIn(sql);
    Set<List<String>> grids = ResampleFunction.callsIn(sql);
    grids.forEach(call -> parameters.addAll(call.subList(1, call.size())));
    Set<String> read = new HashSet<>(words(sql));
    if (!parameters.isEmpty()) {
      read.addAll(new ParameterFunction(products, database, warnings).define(parameters));
    }
    reading.accept(read);
    if (!grids.isEmpty()) {
      new ResampleFunction(database, warnings).define(grids);
    }
    ((named.isEmpty() && parameters.isEmpty()) || CATALOGUE.matcher(Text.lower(sql)).find()
            ? tables(name -> true)
            : named)
        .forEach(database::view);
  }

  static Schema latestSchema(List<Location> files) {
    try (TableReader reader = new TableReader(files.get(files.size() - 1), List.of())) {
      return reader.avroSchema();
    }
  }
}
