package pdgs.level0.index;

import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import pdgs.level0.ExtentWriter;
import pdgs.level0.Provenance;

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
public record SourceStores(
    Set<String> unchanged,
    Set<String> superseded,
    boolean trusted,
    boolean withdrawn,
    Map<String, Integer> places,
    long firstRow)
    implements Serializable {
  static final SourceStores GONE = new SourceStores(Set.of(), Set.of(), true, false, Map.of(), 0);

  Provenance ofPacket(String source, boolean readable) {
    if (unchanged.contains(source) && (readable || !trusted)) {
      return Provenance.REREAD;
    }
    return withdrawn ? Provenance.WITHDRAWN : Provenance.CARRIED;
  }

  Provenance ofReject(String source) {
    return withdrawn || superseded.contains(source) ? Provenance.REREAD : Provenance.CARRIED;
  }

  /** Keeps untimed rows in their published order, just where their store's would have stood. */
  long tie(String source, long row) {
    return ExtentWriter.tieBefore(places.getOrDefault(source, 0), firstRow + row);
  }
}
