package pdgs.mission.layout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The fields down to one number or time, through any groups and lists, as {@code looks.angle} names
 * them.
 */
public record FieldPath(List<Field> fields) {
  /** All of a layout's, by their names. */
  public static Map<String, FieldPath> of(Layout layout) {
    Map<String, FieldPath> all = new LinkedHashMap<>();
    gather(layout.fields(), List.of(), all);
    return all;
  }

  /** Those that have limits. */
  public static Stream<FieldPath> limited(Layout layout) {
    return of(layout).values().stream().filter(path -> path.last().limits() != null);
  }

  private static void gather(List<Field> fields, List<Field> above, Map<String, FieldPath> all) {
    for (Field field : fields) {
      FieldPath path = new FieldPath(Stream.concat(above.stream(), Stream.of(field)).toList());
      FieldType type = path.type();
      if (type instanceof FieldType.Group group) {
        gather(group.fields(), path.fields, all);
      } else if (type instanceof FieldType.Numeric
          || type instanceof FieldType.Time
          || type instanceof FieldType.Choice) {
        all.put(path.name(), path);
      }
    }
  }

  public String name() {
    return fields.stream().map(Field::name).collect(Collectors.joining("."));
  }

  public Field last() {
    return fields.get(fields.size() - 1);
  }

  /** Of one value. */
  public FieldType type() {
    return last().type().leaf();
  }

  public boolean isOptional() {
    return fields.stream().anyMatch(Field::isOptional);
  }

  public boolean isList() {
    return fields.stream().anyMatch(field -> field.type() instanceof FieldType.Repeated);
  }

  /** How many values it has, if that is the same in every packet. */
  public OptionalLong count() {
    double count = 1;
    for (Field field : fields) {
      for (FieldType type = field.type();
          type instanceof FieldType.Repeated list;
          type = list.element()) {
        if (list.inBytes() || list.extent().constant().isEmpty()) {
          return OptionalLong.empty();
        }
        count *= (double) list.extent().constant().getAsLong();
      }
    }
    return OptionalLong.of((long) count);
  }
}
