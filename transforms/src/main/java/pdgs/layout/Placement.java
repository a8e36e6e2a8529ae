package pdgs.layout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * What can be known of a list of fields without a packet.
 *
 * @param fields those that are always at the same bit, by name
 * @param end the bit after the last field, if that is always the same
 */
public record Placement(Map<String, Placed> fields, OptionalLong end) {
  /** A field at a known bit of the packet. */
  public record Placed(FieldType type, long bit) {}

  public static Placement of(List<Field> fields, long startBit) {
    Map<String, Placed> placed = new LinkedHashMap<>();
    OptionalLong next = OptionalLong.of(startBit);
    for (Field field : fields) {
      if (field.tag() != null) {
        continue;
      }
      OptionalLong start = field.at() == null ? next : OptionalLong.of(field.at());
      OptionalLong size = field.type().fixedBits();
      boolean known = start.isPresent() && field.when().isEmpty();
      if (known) {
        placed.put(field.name(), new Placed(field.type(), start.getAsLong()));
      }
      if (!field.peek()) {
        next =
            known && size.isPresent()
                ? OptionalLong.of(start.getAsLong() + size.getAsLong())
                : OptionalLong.empty();
      }
    }
    return new Placement(placed, next);
  }
}
