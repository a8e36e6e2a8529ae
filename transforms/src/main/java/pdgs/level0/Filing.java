package pdgs.level0;

import java.util.HashMap;
import java.util.Map;
import pdgs.mission.PacketKind;
import pdgs.time.GpsTime;

/**
 * Follows a store's packets, and says under what time each is filed. An untimed one goes with the
 * first packet of its group if it has one, and else with the last timed packet of any APID.
 */
public final class Filing {
  // The sequence flags of CCSDS 133.0-B.
  private static final int CONTINUATION = 0;
  private static final int FIRST = 1;
  private static final int LAST = 2;

  private final Map<Integer, FilingTimes.First> groups;
  private long time;

  public Filing(FilingTimes from) {
    time = from.time();
    groups = new HashMap<>(from.groups());
  }

  public FilingTimes filingTimes() {
    return new FilingTimes(time, Map.copyOf(groups));
  }

  /** The last timed packet's time. */
  long time() {
    return time;
  }

  void moveTo(long other) {
    time = other;
  }

  /** Takes the next packet, with its own time or {@link GpsTime#NONE}. */
  public long file(PacketKind kind, byte[] data, int at, long own) {
    boolean timed = own != GpsTime.NONE;
    time = timed ? own : time;
    int flags = kind.sequenceFlags(data, at);
    if (timed && flags == FIRST) {
      groups.put(kind.apid(data, at), new FilingTimes.First(own, kind.sequenceCount(data, at)));
      return own;
    }
    if (groups.isEmpty()) {
      return time;
    }
    int apid = kind.apid(data, at);
    FilingTimes.First first = flags == CONTINUATION ? groups.get(apid) : groups.remove(apid);
    if (timed || first == null || (flags != CONTINUATION && flags != LAST)) {
      return time;
    }
    // A count from before the first packet's is of some other group.
    int ahead = (kind.sequenceCount(data, at) - first.count()) & (kind.countModulus() - 1);
    return ahead <= kind.countModulus() / 2 ? first.time() : time;
  }
}
