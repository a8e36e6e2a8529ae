package pdgs.layout;

import java.util.List;
import java.util.Map;

/**
 * The fields after a packet's header, and which packets have them.
 *
 * @param table several layouts may share one, if they have the same columns
 * @param packet the kind of packet, which fixes the header and the checksum
 * @param match tests on header fields, and on fields of the layout that are at a fixed place
 * @param units for redundant units that share the table, the unit of each APID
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
    String origin) {
  public Layout {
    LayoutRules.check(name, table, fields, !units.isEmpty(), origin);
  }
}
