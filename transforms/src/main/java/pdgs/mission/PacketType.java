package pdgs.mission;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import pdgs.layout.Condition;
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

  PacketType(Layout layout, PacketKind kind) {
    this.layout = layout;
    this.kind = kind;
    unitApids = layout.units().keySet().stream().mapToInt(Integer::intValue).toArray();
    units = layout.units().values().stream().mapToInt(Integer::intValue).toArray();
    Stream<Condition> ofUnits =
        layout.units().isEmpty()
            ? Stream.empty()
            : Stream.of(Condition.oneOf("apid", new TreeSet<>(layout.units().keySet())));
    match = Stream.concat(ofUnits, layout.match().stream()).toList();
    body = Placement.of(layout.fields(), 8L * kind.headerSize());
    selector = new Selector(match, layout.origin(), kind.header(), body);
    fixedSize =
        body.end().isPresent() && layout.fields().stream().allMatch(field -> field.tag() == null)
            ? (body.end().getAsLong() + 7) / 8 + kind.format().checksum().size()
            : -1;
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

  boolean allowsApid(int apid) {
    return match.stream().allMatch(c -> !c.field().equals("apid") || c.holds(apid));
  }

  boolean matches(byte[] data, int packet, int length) {
    return selector.matches(data, packet, length);
  }
}
