package pdgs.decode;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Field;

/**
 * Where a field stands while its reader is compiled.
 *
 * @param definition Parquet's level above it, as is {@code repetition}
 * @param slots of the names that it can see
 * @param hidden it has no columns
 */
record Place(
    @Nullable Field field,
    String path,
    int definition,
    int repetition,
    Map<String, Integer> slots,
    boolean hidden) {
  static Place top(Map<String, Integer> slots, boolean hidden) {
    return new Place(null, "", 0, 0, slots, hidden);
  }

  Place below(Field member, String name, boolean nullable) {
    return new Place(
        member,
        path.isEmpty() ? name : path + "." + name,
        definition + (nullable ? 1 : 0),
        repetition,
        slots,
        hidden || member.hidden());
  }

  /** That of a list's elements. */
  Place element() {
    return new Place(field, path, definition + 1, repetition + 1, slots, hidden);
  }

  Place seeing(Map<String, Integer> others) {
    return new Place(field, path, definition, repetition, others, hidden);
  }
}
