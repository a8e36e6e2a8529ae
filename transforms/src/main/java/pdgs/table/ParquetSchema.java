package pdgs.table;

import static org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit.MICROS;

import java.util.List;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.parquet.schema.ColumnOrder;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;

/**
 * A table's Parquet schema, from its Avro one. parquet-avro's converter gives doubles the recent
 * "IEEE 754 total order", under which older readers cannot use their statistics.
 */
final class ParquetSchema {
  private ParquetSchema() {}

  static MessageType of(Schema record) {
    return new MessageType(record.getFullName(), fields(record));
  }

  private static List<Type> fields(Schema record) {
    return record.getFields().stream()
        .map(field -> type(field.name(), field.schema(), Repetition.REQUIRED))
        .toList();
  }

  private static Type type(String name, Schema schema, Repetition repetition) {
    return switch (schema.getType()) {
      case UNION -> type(name, schema.getTypes().get(1), Repetition.OPTIONAL);
      case RECORD ->
          Types.buildGroup(repetition).addFields(fields(schema).toArray(Type[]::new)).named(name);
      case ARRAY ->
          Types.list(repetition)
              .element(type("element", schema.getElementType(), Repetition.REQUIRED))
              .named(name);
      default -> primitive(schema, repetition).columnOrder(ColumnOrder.typeDefined()).named(name);
    };
  }

  private static Types.PrimitiveBuilder<? extends Type> primitive(
      Schema schema, Repetition repetition) {
    return switch (schema.getType()) {
      case BOOLEAN -> Types.primitive(PrimitiveTypeName.BOOLEAN, repetition);
      case INT -> Types.primitive(PrimitiveTypeName.INT32, repetition);
      case LONG ->
          Types.primitive(PrimitiveTypeName.INT64, repetition)
              .as(
                  schema.getLogicalType() == null
                      ? null
                      : LogicalTypeAnnotation.timestampType(true, MICROS));
      case DOUBLE -> Types.primitive(PrimitiveTypeName.DOUBLE, repetition);
      case BYTES -> Types.primitive(PrimitiveTypeName.BINARY, repetition);
      case STRING ->
          Types.primitive(PrimitiveTypeName.BINARY, repetition)
              .as(LogicalTypeAnnotation.stringType());
      case FIXED ->
          Types.primitive(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY, repetition)
              .length(schema.getFixedSize())
              .as(
                  LogicalTypeAnnotation.decimalType(
                      0, ((LogicalTypes.Decimal) schema.getLogicalType()).getPrecision()));
      default -> throw new IllegalArgumentException("no product column has the type " + schema);
    };
  }
}
