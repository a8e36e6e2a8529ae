package pdgs.tools.report;

import java.util.List;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.tools.sql.Database;
import pdgs.tools.sql.Interval;

/** The products of the chosen time, as views with their time in microseconds as {@code t}. */
record Tables(ProductTree tree, Interval interval, Database database) {
  /** Makes a table's view, and says whether it has rows with these columns. */
  boolean open(String table, String... needed) {
    return open(table, table, interval, needed);
  }

  boolean open(String view, String table, Interval chosen, String... needed) {
    List<Location> files = tree.files(table, chosen::touches);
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
    run(
        "create or replace view "
            + view
            + " as select "
            + time
            + " as t, * from "
            + scan
            + " where t is null or "
            + chosen.holds("t"));
    return true;
  }

  void run(String sql) {
    database.run(sql);
  }

  List<Row> rows(String sql) {
    return database.rows(sql).stream().map(Row::new).toList();
  }

  Row row(String sql) {
    return rows(sql).get(0);
  }
}
