package pdgs.table;

import java.io.Serializable;
import pdgs.storage.Location;

/**
 * Some rows of one table's day, in the form of a Parquet file that lies in {@code file} at {@code
 * offset}.
 *
 * @param order its place among the day's parts
 * @param indexStart how far into it its row groups end
 * @param sha256 empty, unless it is a staged file of its own, which can be published as it is
 */
public record Part(
    String table,
    int day,
    long order,
    Location file,
    long offset,
    long rows,
    long bytes,
    long indexStart,
    String sha256)
    implements Serializable {
  public boolean isStaged() {
    return !sha256.isEmpty();
  }
}
