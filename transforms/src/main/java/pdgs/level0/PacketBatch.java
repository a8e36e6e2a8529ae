package pdgs.level0;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import pdgs.storage.Location;

/**
 * A reference to some of one day's packets, few enough to hold in memory.
 *
 * @param order its place among all the run's batches
 * @param plan the scratch file that lists its extents
 */
public record PacketBatch(int day, long order, Location plan) implements Serializable {
  /**
   * A batch is the records of these extents from {@code from} up to {@code until}.
   *
   * @param names of the extents' stores, by number
   */
  record Plan(SortKey from, SortKey until, List<Extent> extents, Map<Integer, String> names)
      implements Serializable {
    boolean holds(SortKey key) {
      return key.compareTo(from) >= 0 && key.compareTo(until) < 0;
    }

    boolean holdsAll(Extent extent) {
      return holds(extent.first()) && holds(extent.last());
    }
  }
}
