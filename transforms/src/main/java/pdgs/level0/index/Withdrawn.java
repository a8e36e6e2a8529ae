package pdgs.level0.index;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import pdgs.time.GpsTime;

/**
 * The published rows of a day that are dropped at the user's word, unless a store gives them again.
 *
 * @param all whether every store's are
 * @param stores otherwise, the names of those whose are
 * @param shared the packets of theirs that a store which has gone gave too, and which so stay
 */
public record Withdrawn(boolean all, Set<String> stores, List<Shared> shared)
    implements Serializable {
  public static final Withdrawn NONE = new Withdrawn(false, Set.of(), List.of());
  public static final Withdrawn ALL = new Withdrawn(true, Set.of(), List.of());

  /** One APID's packets from one GPS time to another, both included, and those with no time. */
  public record Shared(int apid, long first, long last) implements Serializable {
    public boolean holds(int packetApid, long time) {
      return apid == packetApid && (time == GpsTime.NONE || (time >= first && time <= last));
    }
  }

  boolean takesRejectsOf(String store) {
    return all || stores.contains(store);
  }

  public boolean takes(String store, int apid, long time) {
    return takesRejectsOf(store) && shared.stream().noneMatch(each -> each.holds(apid, time));
  }
}
