package pdgs.level0.index;

import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import pdgs.ingest.store.Level0Rows;
import pdgs.level0.ExtentWriter;
import pdgs.level0.Provenance;

/**
 * What has become of the stores that a published file's rows name.
 *
 * @param unchanged those that this run reads itself
 * @param superseded those whose rejects a store of this run gives afresh
 * @param trusted whether a packet of an unchanged store is kept if the mission cannot read it
 * @param places for each, the rank of the first of this run's stores that is not before it by name
 * @param firstRow the rows of all the published files before this one
 */
public record SourceStores(
    Set<String> unchanged,
    Set<String> superseded,
    boolean trusted,
    Withdrawn withdrawn,
    Map<String, Integer> places,
    long firstRow)
    implements Serializable {
  static final SourceStores GONE =
      new SourceStores(Set.of(), Set.of(), true, Withdrawn.NONE, Map.of(), 0);

  Provenance ofPacket(String source, Level0Rows row, boolean readable) {
    if (unchanged.contains(source) && (readable || !trusted)) {
      return Provenance.REREAD;
    }
    return withdrawn.takes(source, row.header(0), row.time())
        ? Provenance.WITHDRAWN
        : Provenance.CARRIED;
  }

  Provenance ofReject(String source) {
    return withdrawn.takesRejectsOf(source) || superseded.contains(source)
        ? Provenance.REREAD
        : Provenance.CARRIED;
  }

  /** Keeps untimed rows in their published order, just where their store's would have stood. */
  long tie(String source, long row) {
    return ExtentWriter.tieBefore(places.getOrDefault(source, 0), firstRow + row);
  }
}
