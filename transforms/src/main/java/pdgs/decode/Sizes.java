package pdgs.decode;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.FieldType;

/** What readers need to know of fields' sizes and conditions. */
final class Sizes {
  private Sizes() {}

  /** An expression's value at a cursor, given the slots of its names. */
  static ToLongFunction<Cursor> bind(Expression expression, ToIntFunction<String> slotOf) {
    OptionalLong constant = expression.constant();
    if (constant.isPresent()) {
      long value = constant.getAsLong();
      return cursor -> value;
    }
    ToLongFunction<Cursor> value = exactly(expression, slotOf);
    if (expression instanceof Expression.Lookup) {
      return cursor -> {
        long size = value.applyAsLong(cursor);
        if (size < 0) {
          throw new LayoutMismatch("a parameter chooses a size or structure that is not defined");
        }
        return Math.min(1L << 50, size);
      };
    }
    // A raw value too large for any packet must stay too large when it is multiplied into bits.
    return cursor -> Math.max(-1, Math.min(1L << 50, value.applyAsLong(cursor)));
  }

  /** The same of an expression that need not be a size. */
  static ToLongFunction<Cursor> exactly(Expression expression, ToIntFunction<String> slotOf) {
    Map<String, Integer> slots = new HashMap<>();
    expression
        .names()
        .filter(name -> !Expression.isPlace(name))
        .forEach(name -> slots.put(name, slotOf.applyAsInt(name)));
    return cursor ->
        expression.evaluate(
            name ->
                switch (name) {
                  case Expression.REST -> cursor.bytesLeft();
                  case Expression.HERE -> cursor.bit - cursor.start;
                  case Expression.END -> cursor.end - cursor.start;
                  default -> cursor.values[requireNonNull(slots.get(name))];
                });
  }

  /** Whether a field is one value, which sizes and conditions may refer to. */
  static boolean hasSlot(FieldType type) {
    return type instanceof FieldType.Numeric
        || type instanceof FieldType.Time
        || type instanceof FieldType.Choice
        || type instanceof FieldType.Computed;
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
                || type instanceof FieldType.Computed
                || type instanceof FieldType.Choice;
  }

  /** Whether some conditions all hold at a cursor. */
  static Predicate<Cursor> bind(List<Condition> conditions, ToIntFunction<String> slotOf) {
    Condition[] tests = conditions.toArray(Condition[]::new);
    int[] slots = conditions.stream().map(Condition::field).mapToInt(slotOf).toArray();
    return cursor -> {
      for (int i = 0; i < tests.length; i++) {
        if (!tests[i].holds(cursor.values[slots[i]])) {
          return false;
        }
      }
      return true;
    };
  }
}
