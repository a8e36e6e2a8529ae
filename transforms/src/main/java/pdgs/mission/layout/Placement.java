package pdgs.mission.layout;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * What can be known of a list of fields without a packet.
 *
 * @param fields those that are always at the same bit, by name; a member as {@code group.member}
 * @param end the bit after the last field, if that is always the same
 */
public record Placement(Map<String, Placed> fields, OptionalLong end) {
  /** A field at a known bit of the packet. */
  public record Placed(FieldType type, long bit) {}

  public static Placement of(List<Field> fields, long startBit) {
    Map<String, Placed> placed = new LinkedHashMap<>();
    Iterator<OptionalLong> nexts = nexts(fields, startBit).iterator();
    for (Field field : fields) {
      OptionalLong start = start(field, nexts.next());
      if (start.isPresent()) {
        placed.put(field.name(), new Placed(field.type(), start.getAsLong()));
        if (field.type() instanceof FieldType.Group group) {
          of(group.fields(), start.getAsLong())
              .fields
              .forEach((member, at) -> placed.put(field.name() + "." + member, at));
        }
      }
    }
    return new Placement(placed, nexts.next());
  }

  /** Where the fields before each one end, and then where they all do, as far as that is known. */
  public static List<OptionalLong> nexts(List<Field> fields, long startBit) {
    List<OptionalLong> nexts = new ArrayList<>();
    OptionalLong next = OptionalLong.of(startBit);
    for (Field field : fields) {
      nexts.add(next);
      if (field.tag() == null && !field.peek()) {
        OptionalLong start = start(field, next);
        OptionalLong size = field.type().fixedBits();
        next =
            start.isPresent() && size.isPresent()
                ? OptionalLong.of(start.getAsLong() + size.getAsLong())
                : OptionalLong.empty();
      }
    }
    nexts.add(next);
    return nexts;
  }

  private static OptionalLong start(Field field, OptionalLong next) {
    return field.isOptional()
        ? OptionalLong.empty()
        : field.at() == null ? next : OptionalLong.of(field.at());
  }
}
