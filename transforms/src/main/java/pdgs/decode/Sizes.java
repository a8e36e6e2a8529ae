package pdgs.decode;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.FieldType;

/** What readers need to know of fields' sizes. */
final class Sizes {
  private Sizes() {}

  /** An expression's value at a cursor, given the slots of its names. */
  static ToLongFunction<Cursor> bind(Expression expression, ToIntFunction<String> slotOf) {
    OptionalLong constant = expression.constant();
    if (constant.isPresent()) {
      long value = constant.getAsLong();
      return cursor -> value;
    }
    Map<String, Integer> slots = new HashMap<>();
    expression
        .names()
        .filter(name -> !name.equals(Expression.REST))
        .forEach(name -> slots.put(name, slotOf.applyAsInt(name)));
    // A raw value too large for any packet must stay too large when it is multiplied into bits.
    return cursor ->
        Math.max(
            -1,
            Math.min(
                1L << 50,
                expression.evaluate(
                    name ->
                        name.equals(Expression.REST)
                            ? cursor.bytesLeft()
                            : cursor.values[requireNonNull(slots.get(name))])));
  }

  /** Whether a field that has room may still not fit. */
  static boolean peeks(FieldType type) {
    return type instanceof FieldType.Group group
        ? group.fields().stream().anyMatch(field -> field.peek() || peeks(field.type()))
        : type instanceof FieldType.Repeated list
            ? peeks(list.element())
            // Text with a form is checked as it is stepped over.
            : (type instanceof FieldType.Bytes bytes && bytes.form() != null)
                || type instanceof FieldType.Back
                || type instanceof FieldType.Choice;
  }
}
