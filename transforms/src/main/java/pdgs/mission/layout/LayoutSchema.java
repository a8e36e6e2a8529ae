package pdgs.mission.layout;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import pdgs.mission.layout.FieldType.Bytes;
import pdgs.mission.layout.FieldType.Group;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.mission.layout.FieldType.Repeated;
import pdgs.mission.layout.FieldType.Time;
import pdgs.table.Table;

/** The Avro schema of a layout's table, with a description and a unit for each column. */
public final class LayoutSchema {
  private static final List<String> FROM_LEVEL_0 =
      List.of("time", "gps_ns", "apid", "sequence_count");
  private static final Schema UNSIGNED_64 =
      LogicalTypes.decimal(20).addToSchema(Schema.createFixed("uint64", null, "pdgs", 9));

  private LayoutSchema() {}

  public static Table table(Layout layout) {
    Schema packets = Table.fixed("l0_packets").schema();
    List<Schema.Field> columns = new ArrayList<>();
    FROM_LEVEL_0.stream()
        .map(packets::getField)
        .forEach(column -> columns.add(new Schema.Field(column, column.schema())));
    if (!layout.units().isEmpty()) {
      columns.add(
          column(
              "unit", "Which of the redundant units", "", Schema.create(Schema.Type.INT), false));
    }
    columns.addAll(columns(layout.fields(), "pdgs." + layout.table()));
    return new Table(
        layout.table(), Schema.createRecord(layout.table(), layout.doc(), "pdgs", false, columns));
  }

  /** Whether a value of this type can be absent though its bits are there. */
  private static boolean canBeNull(FieldType type) {
    return type instanceof Time
        || type instanceof FieldType.Choice
        || (type instanceof Numeric number && number.canBeMissing());
  }

  static List<Schema.Field> columns(List<Field> fields, String path) {
    List<Schema.Field> columns = new ArrayList<>();
    for (Field field : fields) {
      if (field.hidden()) {
        continue;
      }
      String doc = field.doc().isEmpty() ? field.name().replace('_', ' ') : field.doc();
      String unit = shape(field.type()) instanceof Time ? "ns" : field.unit();
      boolean nullable = canBeNull(field.type()) || field.isOptional();
      columns.add(
          column(
              field.name(),
              doc,
              unit,
              schema(field.type(), path + "." + field.name() + "_group"),
              nullable));
      field.notes().forEach(columns.get(columns.size() - 1)::addProp);
      if (field.type().hasNames()) {
        columns.add(
            column(
                Field.nameColumn(field.name()),
                "Name of " + field.name() + "; null for a value that has none",
                "",
                Schema.create(Schema.Type.STRING),
                true));
      }
    }
    return columns;
  }

  static Schema.Field column(String name, String doc, String unit, Schema type, boolean nullable) {
    Schema.Field column =
        nullable
            ? new Schema.Field(name, orNull(type), doc, Schema.Field.NULL_DEFAULT_VALUE)
            : new Schema.Field(name, type, doc);
    column.addProp("unit", unit.isEmpty() ? "1" : unit);
    return column;
  }

  private static Schema orNull(Schema type) {
    return Schema.createUnion(Schema.create(Schema.Type.NULL), type);
  }

  /** A choice has the column of any of its options. */
  private static FieldType shape(FieldType type) {
    return type instanceof FieldType.Choice choice ? choice.options().get(0).type() : type;
  }

  private static Schema schema(FieldType given, String path) {
    FieldType type = shape(given);
    if (type instanceof Numeric number) {
      return number.storage() == FieldType.Storage.DECIMAL
          ? UNSIGNED_64
          : Schema.create(Schema.Type.valueOf(number.storage().name()));
    }
    if (type instanceof Bytes bytes) {
      return Schema.create(bytes.text() ? Schema.Type.STRING : Schema.Type.BYTES);
    }
    if (type instanceof Group group) {
      return Schema.createRecord(path, null, null, false, columns(group.fields(), path));
    }
    if (type instanceof Repeated list) {
      Schema element = schema(list.element(), path);
      return Schema.createArray(canBeNull(list.element()) ? orNull(element) : element);
    }
    return Schema.create(Schema.Type.LONG);
  }
}
