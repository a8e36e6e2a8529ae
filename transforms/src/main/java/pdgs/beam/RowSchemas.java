package pdgs.beam;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.schemas.Schema.FieldType;
import org.apache.beam.sdk.schemas.Schema.TypeName;
import org.apache.beam.sdk.schemas.logicaltypes.SqlTypes;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.storage.Location;

/** The Beam schema that holds the rows of several files. */
final class RowSchemas {
  /** The integers, each of which holds every value of those before it. */
  private static final List<TypeName> INTEGERS =
      List.of(TypeName.INT32, TypeName.INT64, TypeName.DECIMAL);

  private RowSchemas() {}

  /** Every column of the files, in the order of first appearance. */
  static Schema union(Map<org.apache.avro.Schema, Location> schemas) {
    Schema all = null;
    for (Map.Entry<org.apache.avro.Schema, Location> file : schemas.entrySet()) {
      Schema next = struct(file.getKey());
      all = all == null ? next : merge(all, next, "", file.getValue());
    }
    return requireNonNull(all);
  }

  private static Schema struct(org.apache.avro.Schema record) {
    return record.getFields().stream()
        .map(field -> Schema.Field.of(field.name(), type(field.schema())))
        .collect(Schema.toSchema());
  }

  private static FieldType type(org.apache.avro.Schema type) {
    return switch (type.getType()) {
      case UNION -> type(type.getTypes().get(1)).withNullable(true);
      case RECORD -> FieldType.row(struct(type));
      case ARRAY -> FieldType.array(type(type.getElementType()));
      case BOOLEAN -> FieldType.BOOLEAN;
      case INT -> FieldType.INT32;
      // Beam's DATETIME would drop the microseconds.
      case LONG ->
          type.getLogicalType() == null
              ? FieldType.INT64
              : FieldType.logicalType(SqlTypes.TIMESTAMP);
      case DOUBLE -> FieldType.DOUBLE;
      case BYTES -> FieldType.BYTES;
      case STRING -> FieldType.STRING;
      case FIXED -> FieldType.DECIMAL;
      default -> throw new IllegalArgumentException("no product column has the type " + type);
    };
  }

  private static Schema merge(Schema earlier, Schema later, String prefix, Location file) {
    Map<String, FieldType> types = new LinkedHashMap<>();
    for (Schema.Field field : earlier.getFields()) {
      String name = field.getName();
      types.put(
          name,
          later.hasField(name)
              ? merge(field.getType(), later.getField(name).getType(), prefix + name, file)
              : field.getType().withNullable(true));
    }
    for (Schema.Field field : later.getFields()) {
      types.putIfAbsent(field.getName(), field.getType().withNullable(true));
    }
    return types.entrySet().stream()
        .map(column -> Schema.Field.of(column.getKey(), column.getValue()))
        .collect(Schema.toSchema());
  }

  private static FieldType merge(FieldType earlier, FieldType later, String column, Location file) {
    TypeName was = earlier.getTypeName();
    TypeName is = later.getTypeName();
    FieldType merged;
    if (INTEGERS.contains(was) && INTEGERS.contains(is)) {
      merged = INTEGERS.indexOf(was) > INTEGERS.indexOf(is) ? earlier : later;
    } else if (was != is) {
      throw new Failure(
          String.format(
              "column '%s' is %s in %s, but %s on an earlier day; read those days apart, with from and until",
              column, name(is), file, name(was)));
    } else if (is == TypeName.ROW) {
      merged = FieldType.row(merge(fields(earlier), fields(later), column + ".", file));
    } else if (is == TypeName.ARRAY) {
      merged = FieldType.array(merge(element(earlier), element(later), column, file));
    } else {
      merged = earlier;
    }
    return merged.withNullable(earlier.getNullable() || later.getNullable());
  }

  static Schema fields(FieldType row) {
    return requireNonNull(row.getRowSchema());
  }

  static FieldType element(FieldType array) {
    return requireNonNull(array.getCollectionElementType());
  }

  private static String name(TypeName type) {
    return type == TypeName.LOGICAL_TYPE ? "timestamp" : Text.lower(type.name());
  }
}
