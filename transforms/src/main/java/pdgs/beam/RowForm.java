package pdgs.beam;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.schemas.Schema.FieldType;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.Row;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.jspecify.annotations.Nullable;
import pdgs.table.TimeFilter;

/** Rows as Beam's own, of a schema from {@link RowSchemas}. */
record RowForm(Schema schema) implements ElementForm<Row> {
  @Override
  public Function<GenericRecord, Row> converter(org.apache.avro.Schema written) {
    return record -> row(record, schema);
  }

  @Override
  public PCollection<Row> typed(PCollection<Row> elements) {
    return elements.setTypeDescriptor(TypeDescriptors.rows()).setRowSchema(schema);
  }

  private static Row row(GenericRecord record, Schema schema) {
    Row.Builder row = Row.withSchema(schema);
    for (Schema.Field field : schema.getFields()) {
      String name = field.getName();
      row.addValue(record.hasField(name) ? value(record.get(name), field.getType()) : null);
    }
    return row.build();
  }

  private static @Nullable Object value(@Nullable Object stored, FieldType type) {
    if (stored == null) {
      return null;
    }
    return switch (type.getTypeName()) {
      case ROW -> row((GenericRecord) stored, RowSchemas.fields(type));
      case ARRAY ->
          ((List<?>) stored).stream().map(item -> value(item, RowSchemas.element(type))).toList();
      case LOGICAL_TYPE -> TimeFilter.instant((Long) stored);
      case INT64 -> ((Number) stored).longValue();
      case DECIMAL ->
          stored instanceof GenericFixed fixed
              ? new BigDecimal(new BigInteger(fixed.bytes()))
              : BigDecimal.valueOf(((Number) stored).longValue());
      case STRING -> stored.toString();
      case BYTES -> copy((ByteBuffer) stored);
      default -> stored;
    };
  }

  private static byte[] copy(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(buffer.position(), bytes);
    return bytes;
  }
}
