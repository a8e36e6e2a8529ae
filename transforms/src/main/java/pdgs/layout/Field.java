package pdgs.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A named field of a layout.
 *
 * @param unit empty for a pure number
 * @param hidden read, so that later fields can refer to it, but given no column
 * @param when the field is in the packet only if all of these hold; otherwise its column is null
 * @param at the bit of the packet at which the field starts, where it does not follow the last one
 * @param peek the next field starts where this one would have, had it not been there
 * @param tag the field is this tag's value, anywhere in the rest of the packet, and null if that is
 *     absent
 * @param origin the file and line that define it, for messages
 */
public record Field(
    String name,
    String doc,
    String unit,
    FieldType type,
    boolean hidden,
    List<Condition> when,
    @Nullable Integer at,
    boolean peek,
    @Nullable Tag tag,
    String origin) {
  /**
   * The column that holds an enumeration's names: {@code mode_name} for {@code mode}, and {@code
   * event_name} for {@code event_id}.
   */
  public static String nameColumn(String field) {
    return field.replaceFirst("(?<=[^.])_id$", "") + "_name";
  }

  public boolean isOptional() {
    return !when.isEmpty() || tag != null;
  }

  /** A field that follows the last one, in every packet. */
  public static Field of(String name, String doc, String unit, FieldType type, String origin) {
    return new Field(
        name,
        doc,
        unit,
        type,
        type instanceof FieldType.Spare,
        List.of(),
        null,
        false,
        null,
        origin);
  }

  public Field withType(FieldType other) {
    return new Field(name, doc, unit, other, hidden, when, at, peek, tag, origin);
  }

  public Field withName(String other) {
    return new Field(other, doc, unit, type, hidden, when, at, peek, tag, origin);
  }

  public Field placed(List<Condition> conditions, @Nullable Integer bit, boolean peeks) {
    return new Field(name, doc, unit, type, hidden, conditions, bit, peeks, tag, origin);
  }
}
