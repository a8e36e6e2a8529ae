package pdgs.mission;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.layout.FieldPath;
import pdgs.mission.layout.Layout;
import pdgs.mission.layout.Segments;
import pdgs.mission.layout.SharedTable;
import pdgs.time.Clock;
import pdgs.time.Utc;

/**
 * A mission's kinds of packet and layouts, and which of them some bytes are. Where several match, a
 * definition wins over a layout, then the most derived, the one with most conditions, one with a
 * validity period, and the one defined last.
 */
public final class Catalogue {
  private record OfApid(TypeTree tree, RecentTypes recent, boolean joinsSegments) {}

  private static final Comparator<PacketType> PREFERENCE =
      Comparator.<PacketType>comparingInt(type -> type.layout().tier())
          .thenComparingInt(type -> Math.max(1, type.layout().lineage().size()))
          .thenComparingInt(type -> type.match().size())
          .thenComparing(type -> type.layout().validity().isBounded());

  private final PacketKind[] kinds;
  private final List<PacketType> types;
  private final PacketType[] indexed;
  private final List<PacketType> preferredTypes;
  private final Map<String, List<Layout>> byTable;
  private final Map<String, SharedTable> tables = new ConcurrentHashMap<>();
  private final boolean hasLayoutTimes;
  private final boolean joinsSegments;
  private final boolean hasLimits;
  private final Clock clock;
  private final Utc utc;
  private final PacketKind[][] kindsByFirstByte = new PacketKind[256][];

  /** Made on first use. Threads that race only make one twice, as its fields are final. */
  private final @Nullable OfApid[] typesByApid = new OfApid[1 << PacketKind.MAX_ID_BITS];

  public Catalogue(List<PacketFormat> formats, List<Layout> layouts, Clock clock, Utc utc) {
    this.clock = clock;
    this.utc = utc;
    byTable =
        layouts.stream()
            .filter(layout -> !layout.isSkipped())
            .collect(Collectors.groupingBy(Layout::table));
    Map<String, PacketKind> byName = new HashMap<>();
    kinds = new PacketKind[formats.size()];
    for (int i = 0; i < kinds.length; i++) {
      kinds[i] = new PacketKind(formats.get(i), i);
      byName.put(formats.get(i).name(), kinds[i]);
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
      if (layout.validity().isBounded() && !kind.hasTime() && layout.time() == null) {
        throw new Failure(
            layout.origin()
                + ": a validity period needs packets with a time, and the header of '"
                + layout.packet()
                + "' has none");
      }

      bound.add(
          new PacketType(
              bound.size(),
              layout,
              kind,
              versions(layout, byTable.getOrDefault(layout.table(), List.of()))));
    }
    types = bound.stream().filter(type -> !type.layout().isSkipped()).toList();
    preferredTypes = byPreference(bound, PREFERENCE);
    indexed = bound.toArray(PacketType[]::new);
    hasLayoutTimes = types.stream().anyMatch(PacketType::hasOwnTime);
    joinsSegments = types.stream().anyMatch(Catalogue::joins);
    hasLimits =
        types.stream().anyMatch(type -> FieldPath.limited(type.layout()).findAny().isPresent());
    // Only a mission's own layouts can be at odds over a table, and a database has thousands.
    types.stream().filter(type -> type.layout().tier() == 0).forEach(this::table);
    List<PacketKind> preferred =
        byPreference(List.of(kinds), Comparator.comparingInt(kind -> kind.format().match().size()));
    Arrays.setAll(
        kindsByFirstByte,
        value ->
            preferred.stream()
                .filter(kind -> kind.selector().allowsFirstByte(value))
                .toArray(PacketKind[]::new));
  }

  private static boolean joins(PacketType type) {
    return type.layout().segments() == Segments.JOIN;
  }

  private static Set<String> versions(Layout layout, List<Layout> sharing) {
    Set<String> names = new HashSet<>(Set.of(layout.name()));
    sharing.stream()
        .filter(
            other ->
                other.tier() == layout.tier()
                    && (layout.validity().isBounded() || other.validity().isBounded()))
        .forEach(other -> names.add(other.name()));
    return names;
  }

  private static <T> List<T> byPreference(List<T> defined, Comparator<T> order) {
    List<T> sorted = new ArrayList<>(defined);
    sorted.sort(order);
    Collections.reverse(sorted);
    return sorted;
  }

  public List<PacketKind> kinds() {
    return List.of(kinds);
  }

  public PacketKind kind(int index) {
    return kinds[index];
  }

  public List<PacketType> types() {
    return types;
  }

  public PacketType type(int index) {
    return indexed[index];
  }

  public Optional<PacketType> type(String layout) {
    return types.stream().filter(type -> type.layout().name().equals(layout)).findFirst();
  }

  /** Every APID is less than this. */
  public int apids() {
    return Arrays.stream(kinds)
        .mapToInt(kind -> 1 << kind.apidProbe().type().bits())
        .max()
        .orElse(0);
  }

  public int maxPacketSize() {
    return Arrays.stream(kinds).mapToInt(kind -> kind.format().maxSize()).max().orElse(0);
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
    return ofApid(kind.apid(data, packet)).recent.of(kind, data, packet, length);
  }

  /**
   * The next layout that describes a packet: another container that it matches, or else the one
   * that would but for the definitions that {@code type} came with.
   */
  public @Nullable PacketType beneath(PacketType type, byte[] data, int packet, int length) {
    int tier = type.layout().tier();
    if (tier == 0) {
      return null;
    }
    PacketType sibling = sibling(type, data, packet, length);
    return sibling != null ? sibling : best(type.kind(), data, packet, length, tier);
  }

  /** The next container that a packet matches, besides the bases of those before it. */
  public @Nullable PacketType sibling(PacketType type, byte[] data, int packet, int length) {
    return type.layout().lineage().isEmpty()
        ? null
        : ofApid(type.kind().apid(data, packet)).tree.siblingAfter(type, data, packet, length);
  }

  public boolean hasLimits() {
    return hasLimits;
  }

  public boolean joinsSegments() {
    return joinsSegments;
  }

  /**
   * Whether a packet is decoded with its group: its layout joins segments, or it is a segment on
   * such a layout's APID.
   */
  public boolean isJoined(PacketKind kind, @Nullable PacketType type, byte[] data, int packet) {
    return joinsSegments
        && ((type != null && joins(type))
            || (kind.isSegment(data, packet) && ofApid(kind.apid(data, packet)).joinsSegments));
  }

  /** A layout's table, which has the columns of all its versions. */
  public SharedTable table(PacketType type) {
    return tables.computeIfAbsent(
        type.layout().table(), name -> new SharedTable(requireNonNull(byTable.get(name))));
  }

  /** Whether a packet's time can lie beyond its header. */
  public boolean readsTimeFromBody(PacketKind kind) {
    return hasLayoutTimes || kind.hasTaggedTime();
  }

  /** Whether a whole packet ought to have an absolute time. */
  public boolean claimsTime(PacketKind kind, byte[] data, int packet) {
    return !kind.countsFromBoot(data, packet)
        && (kind.hasTime()
            || (hasLayoutTimes
                && timing(
                        typeOf(kind, data, packet, kind.size(data, packet)),
                        data,
                        packet,
                        kind.size(data, packet))
                    != null));
  }

  long timeOf(PacketKind kind, byte[] data, int packet) {
    return timeOf(
        kind,
        hasLayoutTimes ? typeOf(kind, data, packet, kind.size(data, packet)) : null,
        data,
        packet);
  }

  /** The GPS time of a whole packet whose layout has been looked up, or {@link GpsTime#NONE}. */
  public long timeOf(PacketKind kind, @Nullable PacketType known, byte[] data, int packet) {
    PacketType type = hasLayoutTimes ? timing(known, data, packet, kind.size(data, packet)) : null;
    return type == null
        ? kind.time(data, packet, clock, utc)
        : type.time(data, packet, kind.size(data, packet), clock, utc);
  }

  /** The layout that says where a packet's time is, if one does. */
  private @Nullable PacketType timing(
      @Nullable PacketType best, byte[] data, int packet, int length) {
    PacketType type = best;
    while (type != null && !type.hasOwnTime()) {
      type = beneath(type, data, packet, length);
    }
    return type;
  }

  private @Nullable PacketType best(
      PacketKind kind, byte[] data, int packet, int length, int belowTier) {
    TypeTree tree = ofApid(kind.apid(data, packet)).tree;
    int below = belowTier;
    for (TypeTree.Candidate candidate = tree.after(-1, data, packet, length);
        candidate != null;
        candidate = tree.after(candidate.rank(), data, packet, length)) {
      PacketType type = candidate.type();
      if (type.kind() == kind
          && type.layout().tier() < below
          && type.fits(data, packet, length)
          && (!type.layout().validity().isBounded()
              || type.layout().validity().holds(type.time(data, packet, length, clock, utc)))) {
        if (!type.layout().isSkipped()) {
          return type;
        }
        // Another definition would misread the packet, but the mission's own layouts stand.
        below = 1;
      }
    }
    return null;
  }

  private OfApid ofApid(int apid) {
    OfApid known = typesByApid[apid];
    if (known == null) {
      known = gather(apid);
      typesByApid[apid] = known;
    }
    return known;
  }

  private OfApid gather(int apid) {
    List<TypeTree.Candidate> candidates = new ArrayList<>();
    for (PacketType type : preferredTypes) {
      FixedInteger field = type.kind().apidProbe();
      if (type.selector().allows(field, apid)) {
        candidates.add(new TypeTree.Candidate(type, type.selector().but(field), candidates.size()));
      }
    }
    return new OfApid(
        TypeTree.of(candidates),
        new RecentTypes(
            candidates.stream().map(TypeTree.Candidate::type).toList(),
            (kind, data, packet, length) -> best(kind, data, packet, length, Integer.MAX_VALUE)),
        candidates.stream().map(TypeTree.Candidate::type).anyMatch(Catalogue::joins));
  }
}
