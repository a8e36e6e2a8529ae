package pdgs.level0;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import pdgs.time.GpsTime;

/**
 * The times under which a store's next untimed packets are filed.
 *
 * @param time the last timed packet's, or {@link GpsTime#NONE}
 * @param groups by APID, the first packet of each group that has not ended
 */
public record FilingTimes(long time, Map<Integer, First> groups) implements Serializable {
  /** A timed packet that starts a group. */
  public record First(long time, int count) implements Serializable {}

  public static final FilingTimes NONE = at(GpsTime.NONE);

  public static FilingTimes at(long time) {
    return new FilingTimes(time, Map.of());
  }

  /** The same, with another's groups for some APIDs. */
  public FilingTimes withGroups(FilingTimes other, IntPredicate apids) {
    Map<Integer, First> merged = new HashMap<>(groups);
    other.groups.forEach(
        (apid, first) -> {
          if (apids.test(apid)) {
            merged.put(apid, first);
          }
        });
    return new FilingTimes(time, Map.copyOf(merged));
  }
}
