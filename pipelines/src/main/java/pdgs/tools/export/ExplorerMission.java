package pdgs.tools.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.instruments.ExplorerProducts;
import pdgs.instruments.ExplorerProducts.Level0Type;
import pdgs.instruments.Instruments;
import pdgs.mission.Mission;
import pdgs.mission.OrbitSource;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
import pdgs.mission.Senders;
import pdgs.mission.file.MissionSource;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.time.Utc;

/** A built-in mission that has Earth Explorer products, and which of them takes a packet. */
final class ExplorerMission {
  private final Mission mission;
  private final ExplorerProducts names;
  private final Map<Integer, Optional<Level0Type>> byApid = new HashMap<>();

  private ExplorerMission(Mission mission, ExplorerProducts names) {
    this.mission = mission;
    this.names = names;
  }

  /** The mission is told by its tables, since a manifest may name only the user's own file. */
  static Optional<ExplorerMission> of(ProductTree products) {
    Set<String> tables = products.tables().stream().map(Location::name).collect(Collectors.toSet());
    return Instruments.explorerProducts().entrySet().stream()
        .map(
            entry ->
                new ExplorerMission(
                    MissionSource.builtIn(entry.getKey()).mission(), entry.getValue()))
        .filter(candidate -> candidate.hasAnyOf(tables))
        .findFirst();
  }

  private boolean hasAnyOf(Set<String> tables) {
    return names.types().stream()
        .flatMap(type -> layouts(type).stream())
        .anyMatch(layout -> tables.contains(layout.layout().table()));
  }

  private List<PacketType> layouts(Level0Type type) {
    return type.layouts().stream()
        .map(name -> mission.catalogue().type(name).orElseThrow())
        .toList();
  }

  ExplorerProducts names() {
    return names;
  }

  Utc utc() {
    return mission.utc();
  }

  List<Double> frameLatitudes() {
    return Optional.ofNullable(mission.orbit()).map(OrbitSource::frameLatitudes).orElseThrow();
  }

  @Nullable Level0Type typeOf(int apid, byte[] packet) {
    Level0Type type = byApid.computeIfAbsent(apid, this::typeOfApid).orElse(null);
    return type == null || type.wholeApids() || hasLayoutOf(type, packet) ? type : null;
  }

  private Optional<Level0Type> typeOfApid(int apid) {
    return names.types().stream()
        .filter(type -> layouts(type).stream().anyMatch(layout -> Senders.include(layout, apid)))
        .findFirst();
  }

  /** Readers of such a product step by the layout's size, so one misfit would cost all the rest. */
  boolean hasLayoutOf(Level0Type type, byte[] packet) {
    PacketKind kind = mission.catalogue().kindAt(packet, 0, packet.length);
    PacketType found =
        kind == null ? null : mission.catalogue().typeOf(kind, packet, 0, packet.length);
    return found != null
        && type.layouts().contains(found.layout().name())
        && (found.fixedSize() < 0 || found.fixedSize() == packet.length);
  }
}
