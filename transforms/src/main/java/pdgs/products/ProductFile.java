package pdgs.products;

import java.io.Serializable;
import java.time.LocalDate;
import pdgs.storage.Location;
import pdgs.table.Partition;

/**
 * A finished file of a table's day.
 *
 * @param staged where it waits to be published
 */
public record ProductFile(
    String table, int day, int number, Location staged, long rows, long bytes, String sha256)
    implements Serializable {
  public LocalDate date() {
    return LocalDate.ofEpochDay(day);
  }

  public String name() {
    return ProductTree.fileName(number);
  }

  /** Its path below the products' root. */
  public String path() {
    return table + "/" + Partition.of(date()) + "/" + name();
  }
}
