package pdgs.mission.definitions.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pdgs.base.Endianness;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.definitions.Definition;
import pdgs.mission.definitions.Names;
import pdgs.mission.definitions.Remarks;
import pdgs.mission.definitions.SizeExpressions;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Form;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.mission.layout.LayoutRules;
import pdgs.mission.layout.Placement;

/**
 * Reads a field list as CCSDSPy does: fields follow the primary header, and offsets count from the
 * packet's start.
 */
final class FieldList {
  private static final Pattern TYPE = Pattern.compile("(\\w+)\\s*(?:\\((.*)\\))?");
  private static final List<String> TYPES = List.of("uint", "int", "float", "str", "fill");

  private final List<Field> fields = new ArrayList<>();
  private final Names names = new Names();
  private final Map<String, String> counts = new HashMap<>();
  private int expanding = -1;
  private boolean partial;

  /** The bit after the furthest field, or -1 once that varies. */
  private long end = 48;

  private final Remarks remarks;

  private FieldList(Remarks remarks) {
    this.remarks = remarks;
  }

  static Definition read(String path, String name, String text, Remarks remarks) {
    FieldList list = new FieldList(remarks);
    CsvRow.parse(path, text).forEach(list::add);
    if (list.fields.isEmpty()) {
      throw new Failure(path + " lists no field");
    }
    list.leaveRoomAfterExpanding();
    return new Definition(
        name,
        name.replace('_', ' '),
        List.of(),
        list.fields,
        false,
        List.of(),
        false,
        list.partial && list.expanding < 0,
        null,
        null,
        path,
        false);
  }

  private void add(CsvRow row) {
    Matcher written = TYPE.matcher(row.get("data_type"));
    if (!written.matches() || !TYPES.contains(Text.lower(written.group(1)))) {
      throw row.error(Text.unknown("data_type", row.get("data_type"), TYPES));
    }
    if (!List.of("", "c").contains(Text.lower(row.get("array_order")))) {
      throw row.error("array_order '" + row.get("array_order") + "' is not supported");
    }
    String kind = Text.lower(written.group(1));
    boolean fill = kind.equals("fill");
    if (!fill && row.get("name").isEmpty()) {
      throw row.error("the field has no name");
    }
    FieldType type =
        shaped(
            element(kind, row),
            written.group(2) == null
                ? row.get("array_shape").replaceAll("[()]", "")
                : written.group(2),
            row);
    String name = names.claim(fill ? "_fill" : row.get("name"), type);
    Integer at = row.get("bit_offset").isEmpty() ? null : row.whole("bit_offset");
    long bits = type.fixedBits().orElse(-1);
    if (at != null && end < 0) {
      throw row.error("a field after one of varying size cannot have a bit_offset");
    }
    // A field that lies over earlier ones does not move the next one back.
    boolean peek = at != null && bits >= 0 && at + bits < end;
    end = end < 0 || bits < 0 ? -1 : Math.max(end, (at == null ? end : at) + bits);
    partial |= at != null;
    fields.add(
        new Field(
                Names.safe(row.get("name")),
                row.get("description"),
                row.get("unit"),
                type,
                fill,
                List.of(),
                at,
                peek,
                null,
                Map.of(),
                null,
                row.origin())
            .renamed(name));
    if (type instanceof Numeric number && number.form() != Form.FLOAT) {
      counts.put(Names.safe(row.get("name")), name);
    }
  }

  private FieldType element(String kind, CsvRow row) {
    int bits = row.whole("bit_length");
    if (bits == 0) {
      throw row.error("bit_length must be at least 1");
    }
    if (kind.equals("fill")) {
      return new FieldType.Spare(new Expression.Constant(bits));
    }
    if (kind.equals("str")) {
      if (bits % 8 != 0) {
        throw row.error("a str needs whole bytes");
      }
      return new FieldType.Bytes(new Expression.Constant(bits / 8), true);
    }
    return new Numeric(
        kind.equals("uint") ? Form.UNSIGNED : kind.equals("int") ? Form.SIGNED : Form.FLOAT,
        bits,
        order(row, bits),
        null,
        null,
        Map.of());
  }

  private Endianness order(CsvRow row, int bits) {
    // A spreadsheet takes the digits for a number.
    String order = Text.lower(row.get("byte_order")).replaceFirst("[ _-]?endian$|[.,]0+$", "");
    if (List.of("", "big", "little").contains(order)) {
      return order.equals("little") && bits > 8 ? Endianness.Usual.LITTLE : Endianness.Usual.BIG;
    }
    if (!order.matches("\\d+")) {
      throw row.error(Text.unknown("byte_order", row.get("byte_order"), List.of("big", "little")));
    }
    List<Integer> ranks =
        order.chars().limit(Long.BYTES + 1).mapToObj(digit -> digit - '0').toList();
    int size = ranks.size();
    if (bits != 8 * size || !ranks.containsAll(IntStream.rangeClosed(1, size).boxed().toList())) {
      throw row.error(
          "a byte_order of digits has each of 1 to the field's number of bytes once, as in 3412 for 32 bits");
    }
    if (IntStream.range(0, size)
        .anyMatch(i -> ranks.get(size - ranks.get(size - 1 - i)) != i + 1)) {
      remarks.add(
          row.origin(),
          row.get("name"),
          "has a byte_order that CCSDSPy writes one way and reads another; its digits are taken to rank the bytes as they are sent, with 1 the most significant");
    }
    return new Endianness.Ranked(ranks);
  }

  private FieldType shaped(FieldType element, String shape, CsvRow row) {
    if (shape.isBlank()) {
      return element;
    }
    if (Text.lower(shape.strip()).equals("expand")) {
      if (expanding >= 0) {
        throw row.error("only one field can expand");
      }
      expanding = fields.size();
      return new FieldType.Repeated(element, SizeExpressions.REST, true);
    }
    String[] extents =
        shape.strip().replaceFirst(",$", "").split("[,;]", LayoutRules.MAX_DEPTH + 1);
    if (extents.length > LayoutRules.MAX_DEPTH) {
      throw row.error("an array may have " + LayoutRules.MAX_DEPTH + " dimensions at most");
    }
    FieldType type = element;
    for (int i = extents.length - 1; i >= 0; i--) {
      String extent = extents[i].strip();
      String count = counts.get(Names.safe(extent));
      if (extent.matches("\\d{1,9}")) {
        type = new FieldType.Repeated(type, new Expression.Constant(Long.parseLong(extent)), false);
      } else if (count != null) {
        type = new FieldType.Repeated(type, new Expression.Name(count), false);
      } else {
        throw row.error(Text.unknown("earlier integer field", extent, counts.keySet()));
      }
    }
    return type;
  }

  private void leaveRoomAfterExpanding() {
    if (expanding < 0) {
      return;
    }
    Field field = fields.get(expanding);
    long after = Placement.of(fields.subList(expanding + 1, fields.size()), 0).end().orElse(-1);
    if (after % 8 != 0 || Placement.of(fields.subList(0, expanding), 0).end().orElse(0) % 8 != 0) {
      throw new Failure(
          field.origin()
              + ": a field that expands must start on a byte, and those after it need a fixed size in whole bytes");
    }
    fields.set(
        expanding,
        field.withType(
            new FieldType.Repeated(
                ((FieldType.Repeated) field.type()).element(),
                SizeExpressions.plus(SizeExpressions.REST, -after / 8),
                true)));
  }
}
