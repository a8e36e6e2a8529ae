package pdgs.level0;

import java.io.Serializable;
import java.util.Map;
import java.util.Set;

/**
 * What has become of the stores that a published file's rows name.
 *
 * @param unchanged those that this run reads itself
 * @param superseded those whose rejects a store of this run gives afresh
 * @param trusted whether a packet of an unchanged store is kept if the mission cannot read it
 * @param withdrawn whether to drop what no store gives
 * @param places for each, the rank of the first of this run's stores that is not before it by name
 * @param firstRow the rows of all the published files before this one
 */
public record Sources(
    Set<String> unchanged,
    Set<String> superseded,
    boolean trusted,
    boolean withdrawn,
    Map<String, Integer> places,
    long firstRow)
    implements Serializable {
  static final Sources GONE = new Sources(Set.of(), Set.of(), true, false, Map.of(), 0);

  Standing ofPacket(String source, boolean readable) {
    if (unchanged.contains(source) && (readable || !trusted)) {
      return Standing.REREAD;
    }
    return withdrawn ? Standing.WITHDRAWN : Standing.CARRIED;
  }

  Standing ofReject(String source) {
    return withdrawn || superseded.contains(source) ? Standing.REREAD : Standing.CARRIED;
  }

  /** Keeps untimed rows in their published order, just where their store's would have stood. */
  long tie(String source, long row) {
    return Records.untimedTie(Records.origin(places.getOrDefault(source, 0), 0))
        - (1L << (Records.OFFSET_BITS - 1))
        + firstRow
        + row;
  }
}
