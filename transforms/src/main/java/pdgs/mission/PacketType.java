package pdgs.mission;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.layout.Condition;
import pdgs.layout.Fit;
import pdgs.layout.Layout;
import pdgs.layout.Placement;

/** A layout bound to its kind of packet. */
public final class PacketType {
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
  private final @Nullable Fit fit;
  private final Set<String> versions;

  PacketType(Layout layout, PacketKind kind, Set<String> versions) {
    this.versions = versions;
    Layout.Imported imported = layout.imported();
    startBit = imported == null ? 8 * kind.headerSize() : imported.startBit();
    optionalBytes = imported == null ? 0 : kind.format().checksum().size();
    fit =
        imported != null && imported.bySize()
            ? new Fit(layout.fields(), startBit, optionalBytes)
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
    fixedSize =
        optionalBytes == 0
                && body.end().isPresent()
                && layout.fields().stream().allMatch(field -> field.tag() == null)
            ? (body.end().getAsLong() + 7) / 8 + kind.format().checksum().size()
            : -1;
  }

  /** A definition's names are its own, so it sees nothing of the header but the APID. */
  private static Placement headerApid(PacketKind kind) {
    Probe apid = kind.apidProbe();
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

  /** Whether this is the layout of that name, or gives its table in another period. */
  public boolean isVersionOf(String name) {
    return versions.contains(name);
  }

  public Layout layout() {
    return layout;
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

  Selector selector() {
    return selector;
  }

  /** Whether a packet that passes the selector is of this layout's size, where that matters. */
  boolean fits(byte[] data, int packet, int length) {
    return fit == null || fit.holds(data, packet, length);
  }
}
