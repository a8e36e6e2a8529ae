package pdgs.tools.inspect;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.time.GpsTime;

/**
 * Which packets to show. An empty list, or a null, allows any.
 *
 * @param service the service, and perhaps its subtype
 * @param from UTC microseconds, included
 * @param until UTC microseconds, not included
 * @param offset in the store, at or after which a packet must start
 */
public record PacketFilter(
    List<Integer> apids,
    List<Integer> counts,
    List<Integer> service,
    @Nullable Long from,
    @Nullable Long until,
    long offset) {
  boolean allows(Mission mission, PacketKind kind, byte[] data, int at, long packetOffset) {
    long time = mission.timeOf(kind, data, at);
    boolean inRange =
        (from == null && until == null)
            || (time != GpsTime.NONE
                && (from == null || mission.utc().micros(time) >= from)
                && (until == null || mission.utc().micros(time) < until));
    return inRange
        && packetOffset >= offset
        && (apids.isEmpty() ? !kind.format().idle() : apids.contains(kind.apid(data, at)))
        && (counts.isEmpty() || counts.contains(kind.sequenceCount(data, at)))
        && (service.isEmpty()
            || (service.get(0) == kind.serviceType(data, at)
                && (service.size() == 1 || service.get(1) == kind.serviceSubtype(data, at))));
  }
}
