package pdgs.mission.layout;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
 * @param notes what its column's schema says besides the description and the unit
 * @param limits on each of its values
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
    Map<String, String> notes,
    @Nullable Limits limits,
    String origin) {
  /** Notes the name that a field was defined by, where its column has another. */
  public static final String PARAMETER = "parameter";

  /** Notes a name, in lower case, that has characters which a column's cannot. */
  public static final String SPELLING = "spelling";

  /**
   * Note when a field's first sample was taken, from its packet's time, and the step to the next.
   */
  public static final String TIME_OFFSET_MS = "time_offset_ms";

  public static final String TIME_STEP_MS = "time_step_ms";

  /** Starts the name of a hidden field that is there for the decoder alone. */
  public static final String INTERNAL = "__";

  /**
   * The column that holds an enumeration's names: {@code mode_name} for {@code mode}, and {@code
   * event_name} for {@code event_id}.
   */
  public static String nameColumn(String field) {
    boolean isId = field.length() > 3 && field.endsWith("_id") && !field.endsWith("._id");
    return (isId ? field.substring(0, field.length() - 3) : field) + "_name";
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
        type.isMove() || type instanceof FieldType.Computed,
        List.of(),
        null,
        false,
        null,
        Map.of(),
        null,
        origin);
  }

  public static Field spare(Expression bits, String origin) {
    return of("", "", "", new FieldType.Spare(bits), origin);
  }

  /** Moves on by some bits, or back. */
  public static Field move(long bits, String origin) {
    return bits < 0
        ? of("", "", "", new FieldType.Back(-bits), origin)
        : spare(new Expression.Constant(bits), origin);
  }

  /** A field of no size that no packet fits unless a condition holds. */
  public static Field needs(Condition condition, String origin) {
    return spare(
        new Expression.Lookup(List.of(new Expression.Lookup.Case(List.of(condition), 0))), origin);
  }

  public static Field seek(Expression bit, String origin) {
    return of("", "", "", new FieldType.Seek(bit), origin);
  }

  public static Field computed(String name, Expression value, String origin) {
    return of(INTERNAL + name, "", "", new FieldType.Computed(value), origin);
  }

  /** A number that takes no room and has no column, for other fields to refer to. */
  public static Field internal(
      String name, FieldType.Numeric type, @Nullable Integer at, String origin) {
    return new Field(
        INTERNAL + name, "", "", type, true, List.of(), at, true, null, Map.of(), null, origin);
  }

  public Field withType(FieldType other) {
    return new Field(name, doc, unit, other, hidden, when, at, peek, tag, notes, limits, origin);
  }

  public Field withName(String other) {
    return new Field(other, doc, unit, type, hidden, when, at, peek, tag, notes, limits, origin);
  }

  /** The same under another name, but still found by this one. */
  public Field renamed(String other) {
    return other.equals(name)
        ? this
        : withName(other).noted(PARAMETER, notes.getOrDefault(PARAMETER, name));
  }

  public Field noted(String key, String value) {
    Map<String, String> more = new TreeMap<>(notes);
    more.put(key, value);
    return new Field(name, doc, unit, type, hidden, when, at, peek, tag, more, limits, origin);
  }

  public Field limited(@Nullable Limits others) {
    return new Field(name, doc, unit, type, hidden, when, at, peek, tag, notes, others, origin);
  }

  public Field described(String otherDoc, String otherUnit) {
    return new Field(
        name, otherDoc, otherUnit, type, hidden, when, at, peek, tag, notes, limits, origin);
  }

  /** A list of this. One of enumerations is of structs, so that each value has its name. */
  public Field repeated(Expression count, long strideBits) {
    FieldType element =
        type.hasNames()
            ? new FieldType.Group(List.of(of("value", doc, unit, type, origin).limited(limits)))
            : type;
    return withType(new FieldType.Repeated(element, count, false, strideBits))
        .limited(type.hasNames() ? null : limits);
  }

  /** The same where some more conditions hold. */
  public Field onlyIf(List<Condition> conditions) {
    return placed(Condition.both(conditions, when), at, peek);
  }

  public Field placed(List<Condition> conditions, @Nullable Integer bit, boolean peeks) {
    return new Field(
        name, doc, unit, type, hidden, conditions, bit, peeks, tag, notes, limits, origin);
  }
}
