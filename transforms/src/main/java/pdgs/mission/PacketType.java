package pdgs.mission;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.AssembledTime;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Fit;
import pdgs.mission.layout.Layout;
import pdgs.mission.layout.Placement;
import pdgs.time.Clock;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** A layout bound to its kind of packet. */
public final class PacketType {
  private final int index;
  private final Layout layout;
  private final PacketKind kind;
  private final List<Condition> match;
  private final Selector selector;
  private final long fixedSize;
  private final Placement body;
  private final int[] unitApids;
  private final int[] units;

  private final int startBit;
  private final int optionalBytes;
  private final int spareBytes;
  private final FieldType.@Nullable Time time;
  private final long timeReach;
  private final @Nullable Fit fit;
  private final Set<String> versions;

  PacketType(int index, Layout layout, PacketKind kind, Set<String> versions) {
    this.index = index;
    this.versions = versions;
    Layout.Imported imported = layout.imported();
    startBit = imported == null ? 8 * kind.headerSize() : imported.startBit();
    optionalBytes =
        imported != null && imported.mayListChecksum() ? kind.format().checksum().size() : 0;
    spareBytes = imported == null ? 0 : imported.checksumBytes();
    fit =
        imported != null && imported.bySize()
            ? new Fit(layout.fields(), startBit, spareBytes)
            : null;
    this.layout = layout;
    this.kind = kind;
    unitApids = layout.units().keySet().stream().mapToInt(Integer::intValue).toArray();
    units = layout.units().values().stream().mapToInt(Integer::intValue).toArray();
    Stream<Condition> ofUnits =
        layout.units().isEmpty()
            ? Stream.empty()
            : Stream.of(Condition.oneOf("apid", new TreeSet<>(layout.units().keySet())));
    match = Stream.concat(ofUnits, layout.match().stream()).toList();
    body = Placement.of(layout.fields(), startBit);
    selector =
        imported == null
            ? new Selector(match, layout.origin(), kind.header(), body)
            : new Selector(match, layout.origin(), body, headerApid(kind));
    AssembledTime own =
        layout.time() == null ? null : new AssembledTime(layout.time(), 0, body, kind.header());
    time = own == null ? null : own.type();
    timeReach = own == null ? 0 : own.reach();
    fixedSize =
        spareBytes == 0
                && body.end().isPresent()
                && layout.fields().stream().allMatch(field -> field.tag() == null)
            ? (body.end().getAsLong() + 7) / 8 + kind.format().checksum().size()
            : -1;
  }

  /** A definition's names are its own, so it sees nothing of the header but the APID. */
  private static Placement headerApid(PacketKind kind) {
    FixedInteger apid = kind.apidProbe();
    return new Placement(
        Map.of("apid", new Placement.Placed(apid.type(), apid.bit())), OptionalLong.empty());
  }

  /** The bit of the packet at which the layout's fields start. */
  public int startBit() {
    return startBit;
  }

  /** The size of a checksum that the fields may or may not take in; otherwise zero. */
  public int optionalBytes() {
    return optionalBytes;
  }

  /** What the fields may leave over without a word, as it is a checksum. */
  public int spareBytes() {
    return spareBytes;
  }

  /** Whether its packets have a time, in their header or in its fields. */
  public boolean hasTime() {
    return time != null || kind.hasTime();
  }

  boolean hasOwnTime() {
    return time != null;
  }

  long time(byte[] data, int packet, int length, Clock clock, Utc utc) {
    if (time == null) {
      return kind.time(data, packet, clock, utc);
    }
    boolean isCut = timeReach > 8L * (length - kind.format().checksum().size());
    return isCut || (time.onBoardClock() && kind.countsFromBoot(data, packet))
        ? GpsTime.NONE
        : time.code().read(data, 8L * packet, time.onBoardClock() ? clock : Clock.GPS, utc);
  }

  /** Whether this is the layout of that name, or gives its table in another period. */
  public boolean isVersionOf(String name) {
    return versions.contains(name);
  }

  public Layout layout() {
    return layout;
  }

  /** As {@link Catalogue#type(int)} takes it. */
  public int index() {
    return index;
  }

  public PacketKind kind() {
    return kind;
  }

  /** The layout's fields that are always at the same place. */
  public Placement body() {
    return body;
  }

  /** The layout's conditions, with the one that its units imply. */
  public List<Condition> match() {
    return match;
  }

  /** The size of every such packet in bytes, or -1 where it varies. */
  public long fixedSize() {
    return fixedSize;
  }

  /** The redundant unit that sends on an APID; 1 where the layout has no units. */
  public int unit(int apid) {
    for (int i = 0; i < unitApids.length; i++) {
      if (unitApids[i] == apid) {
        return units[i];
      }
    }
    return 1;
  }

  /** Whether it is only for some APIDs. */
  public boolean testsApid() {
    return selector.tests(kind.apidProbe());
  }

  Selector selector() {
    return selector;
  }

  /** Whether neither its fields' sizes nor its time bear on which packets are of it. */
  boolean isChosenByTestsAlone() {
    return fit == null && !layout.validity().isBounded();
  }

  /** Whether a packet that passes the selector is of this layout's size, where that matters. */
  boolean fits(byte[] data, int packet, int length) {
    return fit == null || fit.holds(data, packet, length);
  }
}
