package pdgs.tools.locate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.TableReader;
import pdgs.time.Utc;

/** Reads the rows of level 1 that lie near some times. */
public final class NearbyRows {
  private final ProductTree products;
  private final Utc utc;
  private final long[] times;

  /** {@code times} are in order, and there is at least one. */
  public NearbyRows(ProductTree products, Utc utc, long[] times) {
    this.products = products;
    this.utc = utc;
    this.times = times;
  }

  /** Visits rows in time order. Their column 0 is {@code gps_ns}, and the others follow. */
  public void read(String table, long margin, List<String> others, Consumer<TableReader> visitor) {
    List<String> columns = Stream.concat(Stream.of("gps_ns"), others.stream()).toList();

    int next = 0;
    for (Location file :
        products.files(
            table,
            day ->
                anyIn(
                    utc.startOf(day.toEpochDay()) - margin,
                    utc.startOf(day.toEpochDay() + 1) + margin))) {
      try (TableReader row =
          new TableReader(file, columns)
              .only((first, last) -> anyIn(first - margin, last + margin))) {
        while (next < times.length && row.next()) {
          long time = row.getLong(0);
          while (next < times.length && times[next] < time - margin) {
            next++;
          }
          if (next < times.length && times[next] <= time + margin) {
            visitor.accept(row);
          }
        }
      }
    }
  }

  private boolean anyIn(long first, long last) {
    int found = Arrays.binarySearch(times, first);
    return found >= 0 || (-found - 1 < times.length && times[-found - 1] <= last);
  }

  /** Fails if a row shows that the products were built with other leap seconds than ours. */
  public void checkUtc(long gpsNs, long micros) {
    if (utc.micros(gpsNs) != micros) {
      throw new Failure(
          products.root()
              + " was built with other leap seconds; give the same file as --leap-seconds");
    }
  }
}
