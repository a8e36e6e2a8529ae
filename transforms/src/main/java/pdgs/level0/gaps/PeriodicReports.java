package pdgs.level0.gaps;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pdgs.level0.Packets;
import pdgs.mission.Catalogue;
import pdgs.mission.PacketType;
import pdgs.mission.Senders;
import pdgs.time.GpsTime;

/**
 * Tells apart the periodic reports that share an APID. Only annotated packets are told, since only
 * the ground segment's products leave reports out on purpose.
 */
final class PeriodicReports {
  /** One of them, by its place among its APID's. */
  record Report(int index, long periodNs) {
    static final Report NONE = new Report(-1, 0);
  }

  private final Catalogue catalogue;
  private final Map<Integer, List<PacketType>> periodic = new HashMap<>();

  PeriodicReports(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  boolean areSharedBy(int apid) {
    return !periodic.computeIfAbsent(apid, this::periodicTypes).isEmpty();
  }

  Report of(Packets packets, int handle, int apid) {
    if (!packets.isAnnotated(handle) || packets.time(handle) == GpsTime.NONE) {
      return Report.NONE;
    }
    List<PacketType> types = periodic.computeIfAbsent(apid, this::periodicTypes);
    PacketType type = types.isEmpty() ? null : packets.type(handle);
    int index = type == null ? -1 : types.indexOf(type);
    return index < 0 ? Report.NONE : new Report(index, types.get(index).layout().periodNs());
  }

  private List<PacketType> periodicTypes(int apid) {
    List<PacketType> types =
        catalogue.types().stream()
            .filter(type -> type.layout().periodNs() > 0 && Senders.include(type, apid))
            .toList();
    // Versions of one layout are one report.
    return types.stream().map(type -> type.layout().table()).distinct().count() < 2
        ? List.of()
        : types;
  }
}
