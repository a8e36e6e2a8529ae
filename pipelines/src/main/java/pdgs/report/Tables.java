package pdgs.report;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import pdgs.products.ProductTree;
import pdgs.sql.Database;
import pdgs.storage.Location;

/** The products of the chosen days, as views with their time in microseconds as {@code t}. */
record Tables(ProductTree tree, Predicate<LocalDate> days, Database database) {
  /** Makes a table's view, and says whether it has rows with these columns. */
  boolean open(String table, String... needed) {
    return open(table, table, days, needed);
  }

  boolean open(String view, String table, Predicate<LocalDate> chosen, String... needed) {
    List<Location> files = tree.files(table, chosen);
    if (files.isEmpty()) {
      return false;
    }
    String scan = database.scan(files);
    List<String> columns = database.columns(scan);
    // A user's mission may give a familiar name to a table of its own.
    if (!columns.containsAll(List.of(needed))) {
      return false;
    }
    String time = columns.contains("time") ? "epoch_us(time)" : "null::bigint";
    run("create or replace view " + view + " as select " + time + " as t, * from " + scan);
    return true;
  }

  void run(String sql) {
    database.execute(sql, result -> {});
  }

  List<Row> rows(String sql) {
    return database.rows(sql).stream().map(Row::new).toList();
  }

  Row row(String sql) {
    return rows(sql).get(0);
  }
}
