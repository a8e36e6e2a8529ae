package pdgs.tools.export;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.StoredPages;
import pdgs.table.TableReader;
import pdgs.tools.sql.Interval;

/** Some products, and the time to export: that of an interval, on some days. */
public record Selection(ProductTree products, Interval interval, Predicate<LocalDate> days) {
  public Selection(ProductTree products, Interval interval) {
    this(products, interval, day -> true);
  }

  /** Whether any of a day is chosen. */
  public boolean covers(LocalDate date) {
    return interval.touches(date) && days.test(date);
  }

  boolean coversAllOf(LocalDate date) {
    long midnight = date.toEpochDay() * Times.DAY_MICROS;
    return holds(midnight) && holds(midnight + Times.DAY_MICROS - 1);
  }

  boolean holds(long micros) {
    return micros >= interval.from() && micros < interval.until();
  }

  /** Every day of the interval, with one more at each end. */
  Selection widened() {
    return new Selection(
        products,
        new Interval(
            Math.max(interval.from(), Long.MIN_VALUE / 2) - Times.DAY_MICROS,
            Math.min(interval.until(), Long.MAX_VALUE / 2) + Times.DAY_MICROS));
  }

  /** Fails on a damaged file. Damage found halfway would leave an export that looks whole. */
  void check(String table) {
    for (Location file : products.files(table, this::covers)) {
      if (!StoredPages.of(file).areIntact()) {
        throw StoredPages.damaged(file);
      }
    }
  }

  /** Visits every row of some days of a table, in time order. */
  void read(
      String table,
      Predicate<LocalDate> days,
      List<String> columns,
      Consumer<TableReader> visitor) {
    for (Location file : products.files(table, days)) {
      try (TableReader row = new TableReader(file, columns)) {
        while (row.next()) {
          visitor.accept(row);
        }
      }
    }
  }
}
