package pdgs.mission.layout;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The fields after a packet's header, and which packets have them.
 *
 * @param table several layouts may share one, if they have the same columns
 * @param packet the kind of packet, which fixes the header and the checksum
 * @param match tests on header fields, and on fields of the layout that are at a fixed place
 * @param units for redundant units that share the table, the unit of each APID
 * @param periodNs the time from one packet to the next, or zero if they come when they will
 * @param time where its packets' time is, if not in their header's {@code time}
 * @param allowsTrailing a packet that goes on after the last field still gives its row
 * @param origin the file and line that define it, for messages
 */
public record Layout(
    String name,
    String table,
    String doc,
    String packet,
    List<Condition> match,
    Map<Integer, Integer> units,
    List<Field> fields,
    String origin,
    Validity validity,
    long periodNs,
    @Nullable TimeRule time,
    boolean allowsTrailing,
    Segments segments,
    @Nullable Imported imported) {
  /**
   * What sets apart a layout that came from a definition file. Its fields may take in the header
   * and the checksum.
   *
   * @param startBit where its first field is
   * @param tier 1 if a mission file names it and 2 if the command line does; a mission's own
   *     layouts are 0
   * @param lineage its XTCE container, after those that it derives from; empty for other formats
   * @param bySize it describes only the packets that it fits
   * @param mayListChecksum its fields may run on to the packet's very end
   * @param checksumBytes what its fields may leave over as a matter of course
   * @param isSkipped its definition could not be made, and no other may take its packets
   */
  public record Imported(
      int startBit,
      int tier,
      List<String> lineage,
      boolean bySize,
      boolean mayListChecksum,
      int checksumBytes,
      boolean isSkipped) {}

  public Layout withFields(List<Field> others) {
    return new Layout(
        name,
        table,
        doc,
        packet,
        match,
        units,
        others,
        origin,
        validity,
        periodNs,
        time,
        allowsTrailing,
        segments,
        imported);
  }

  /** The last top-level field of a name. */
  public Optional<Field> field(String called) {
    return fields.stream()
        .filter(field -> field.name().equals(called))
        .reduce((earlier, later) -> later);
  }

  public List<String> lineage() {
    return imported == null ? List.of() : imported.lineage;
  }

  /**
   * Whether it is a container that may share a packet with another. One with no criteria does only
   * with its own kin.
   */
  public boolean isSiblingOf(Layout other) {
    return !lineage().isEmpty()
        && !isSkipped()
        && tier() == other.tier()
        && validity.equals(other.validity)
        && (!match.isEmpty()
            || other.match.isEmpty()
            || lineage().get(0).equals(other.lineage().get(0)));
  }

  /**
   * Whether its row stands for another container's too: that is one of its bases, or has the same
   * table.
   */
  public boolean covers(Layout other) {
    return table.equals(other.table) || lineage().containsAll(other.lineage());
  }

  public boolean isSkipped() {
    return imported != null && imported.isSkipped;
  }

  /** A layout wins over all those of lower tiers. */
  public int tier() {
    return imported == null ? 0 : imported.tier;
  }

  public Layout {
    LayoutRules.check(name, table, fields, !units.isEmpty(), origin);
  }
}
