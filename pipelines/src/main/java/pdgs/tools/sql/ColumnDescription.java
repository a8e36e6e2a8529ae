package pdgs.tools.sql;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/**
 * A column, or a member of one, as its schema describes it.
 *
 * @param type with {@code []} for a list and {@code ?} where it can be null
 * @param unit empty for a pure number
 */
public record ColumnDescription(String path, String type, String unit, String doc) {
  public static List<ColumnDescription> of(Schema record) {
    return record.getFields().stream().flatMap(field -> describe(field, "")).toList();
  }

  private static Stream<ColumnDescription> describe(Schema.Field field, String prefix) {
    Schema type = field.schema();
    String marks = "";
    while (type.isUnion() || type.getType() == Schema.Type.ARRAY) {
      marks = (type.isUnion() ? "?" : "[]") + marks;
      type = type.isUnion() ? type.getTypes().get(1) : type.getElementType();
    }
    boolean struct = type.getType() == Schema.Type.RECORD;
    String name =
        type.getLogicalType() != null
            ? type.getLogicalType().getName()
            : struct ? "struct" : type.getName();
    String unit = Objects.requireNonNullElse(field.getProp("unit"), "1");
    ColumnDescription column =
        new ColumnDescription(
            prefix + field.name(),
            name + marks,
            unit.equals("1") ? "" : unit,
            Objects.requireNonNullElse(field.doc(), ""));
    return Stream.concat(
        Stream.of(column),
        struct
            ? type.getFields().stream().flatMap(member -> describe(member, column.path + "."))
            : Stream.empty());
  }
}
