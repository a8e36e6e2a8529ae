package pdgs.level0;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A batch, which is few enough packets to hold in memory: the records of these extents from {@code
 * from} up to {@code until}.
 *
 * @param order rises through the run's batches
 * @param names of the extents' stores, by number
 */
public record BatchPlan(
    int day,
    long order,
    SortKey from,
    SortKey until,
    List<Extent> extents,
    Map<Integer, String> names)
    implements Serializable {
  boolean holds(SortKey key) {
    return key.compareTo(from) >= 0 && key.compareTo(until) < 0;
  }

  boolean holdsAll(Extent extent) {
    return holds(extent.first()) && holds(extent.last());
  }
}
