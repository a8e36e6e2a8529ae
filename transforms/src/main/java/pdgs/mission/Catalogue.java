package pdgs.mission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.layout.Layout;
import pdgs.layout.LayoutSchema;

/**
 * A mission's kinds of packet and layouts, and which of them some bytes are. Where several match,
 * the one with most conditions wins, then the one defined last.
 */
public final class Catalogue {
  private final List<PacketKind> kinds = new ArrayList<>();
  private final List<PacketType> types;
  private final PacketKind[][] kindsByFirstByte = new PacketKind[256][];
  private final AtomicReferenceArray<PacketType[]> typesByApid =
      new AtomicReferenceArray<>(1 << PacketKind.MAX_ID_BITS);

  Catalogue(List<PacketFormat> formats, List<Layout> layouts) {
    Map<String, PacketKind> byName = new HashMap<>();
    for (PacketFormat format : formats) {
      PacketKind kind = new PacketKind(format, kinds.size());
      kinds.add(kind);
      byName.put(format.name(), kind);
    }
    List<PacketType> bound = new ArrayList<>();
    for (Layout layout : layouts) {
      PacketKind kind = byName.get(layout.packet());
      if (kind == null) {
        throw new Failure(
            layout.origin()
                + ": "
                + Text.unknown("kind of packet", layout.packet(), byName.keySet()));
      }
      bound.add(new PacketType(layout, kind));
    }
    types = List.copyOf(bound);
    layouts.stream()
        .collect(Collectors.groupingBy(Layout::table))
        .values()
        .forEach(Catalogue::checkSameColumns);
    List<PacketKind> preferred = byPreference(kinds, kind -> kind.format().match().size());
    Arrays.setAll(
        kindsByFirstByte,
        value ->
            preferred.stream()
                .filter(kind -> kind.selector().allowsFirstByte(value))
                .toArray(PacketKind[]::new));
  }

  private static void checkSameColumns(List<Layout> sharing) {
    for (Layout other : sharing.subList(1, sharing.size())) {
      if (!LayoutSchema.table(other).schema().equals(LayoutSchema.table(sharing.get(0)).schema())) {
        throw new Failure(
            other.origin()
                + ": '"
                + other.name()
                + "' shares "
                + other.table()
                + " with '"
                + sharing.get(0).name()
                + "', so it needs the same columns, types and units");
      }
    }
  }

  private static <T> List<T> byPreference(List<T> defined, ToIntFunction<T> conditions) {
    List<T> sorted = new ArrayList<>(defined);
    sorted.sort(Comparator.comparingInt(conditions));
    Collections.reverse(sorted);
    return sorted;
  }

  public List<PacketKind> kinds() {
    return Collections.unmodifiableList(kinds);
  }

  public PacketKind kind(int index) {
    return kinds.get(index);
  }

  public List<PacketType> types() {
    return types;
  }

  public Optional<PacketType> type(String layout) {
    return types.stream().filter(type -> type.layout().name().equals(layout)).findFirst();
  }

  public int maxPacketSize() {
    return kinds.stream().mapToInt(kind -> kind.format().maxSize()).max().orElse(0);
  }

  /** The kind whose whole header is at {@code packet}, within {@code available} bytes. */
  public @Nullable PacketKind kindAt(byte[] data, int packet, int available) {
    for (PacketKind kind : kindsByFirstByte[data[packet] & 0xFF]) {
      if (kind.selector().matches(data, packet, available)) {
        return available >= kind.headerSize() ? kind : null;
      }
    }
    return null;
  }

  /** The layout that describes a packet. */
  public @Nullable PacketType typeOf(PacketKind kind, byte[] data, int packet, int length) {
    int apid = kind.apid(data, packet);
    PacketType[] candidates = typesByApid.get(apid);
    if (candidates == null) {
      candidates = candidates(apid);
      typesByApid.set(apid, candidates);
    }
    for (PacketType type : candidates) {
      if (type.kind() == kind && type.matches(data, packet, length)) {
        return type;
      }
    }
    return null;
  }

  private PacketType[] candidates(int apid) {
    return byPreference(types, type -> type.match().size()).stream()
        .filter(type -> type.allowsApid(apid))
        .toArray(PacketType[]::new);
  }
}
