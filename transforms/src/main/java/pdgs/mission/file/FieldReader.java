package pdgs.mission.file;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pdgs.base.Bits;
import pdgs.base.Endianness;
import pdgs.base.Text;
import pdgs.mission.PacketFormat;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.ExpressionParser;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Form;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.mission.layout.LayoutRules;
import pdgs.mission.layout.Tag;
import pdgs.time.TimeCode;

/** Reads the fields and conditions of a mission file. */
final class FieldReader {
  private static final Pattern NUMBER = Pattern.compile("(u|i|f|flag)(\\d{0,2})");
  private static final Pattern UNSEGMENTED = Pattern.compile("cuc([1-4])\\.([0-4])");
  private static final List<String> TYPES =
      List.of(
          "u8", "u16", "u32", "i8", "i16", "i32", "f32", "f64", "flag", "cuc4.3", "cds", "bytes",
          "text");
  private static final List<String> NUMBER_KEYS =
      List.of("scale", "offset", "missing", "names", "order");

  /** Blocks multiply fields across layouts, so a file's size is no bound on them. */
  private static final int MAX_FIELDS_IN_ALL = 1_000_000;

  private record Use(String block, int depth) {}

  /** A block's fields, and how many it counts as with those nested in them. */
  private record Expansion(List<Field> fields, int count) {}

  private final Map<Use, Expansion> expansions = new HashMap<>();
  private final Map<String, Node> blocks;
  private final int lengthBytes;
  private final Map<String, Map<Long, String>> enumerations = new HashMap<>();
  private int count;
  private int countInAll;

  FieldReader(Node mission) {
    blocks = mission.section("blocks");
    lengthBytes = mission.find("tlv_length_bytes").map(node -> node.asInt(1, 4)).orElse(4);
    mission.section("enumerations").forEach((name, node) -> enumerations.put(name, names(node)));
  }

  List<Field> fields(Node list) {
    count = 0;
    return fields(list, 0);
  }

  private List<Field> fields(Node list, int depth) {
    if (depth > 2 * LayoutRules.MAX_DEPTH) {
      throw list.error("groups and blocks are nested too deeply; does a block use itself?");
    }
    List<Field> fields = new ArrayList<>();
    for (Node node : list.asList()) {
      count(node, 1);
      if (node.find("use").isPresent()) {
        fields.addAll(block(node, depth + 1));
      } else if (node.find("spare").isPresent()) {
        fields.add(
            Field.spare(expression(node.allow("spare", "when").get("spare")), node.origin())
                .placed(conditions(node, "when"), null, false));
      } else if (node.find("time").isPresent()) {
        fields.add(TimeKeys.field(node.allow("name", "doc", "time"), fields));
      } else {
        fields.add(field(node, depth));
      }
    }
    return fields;
  }

  /** A block is read once, and its fields are shared by all who use it. */
  private List<Field> block(Node node, int depth) {
    Use use = new Use(node.allow("use").get("use").oneOf("block", blocks.keySet()), depth);
    Expansion known = expansions.get(use);
    if (known == null) {
      int before = count;
      known = new Expansion(fields(requireNonNull(blocks.get(use.block)), depth), count - before);
      expansions.put(use, known);
    } else {
      count(node, known.count);
    }
    return known.fields;
  }

  private void count(Node node, int more) {
    count += more;
    countInAll += more;
    if (count > LayoutRules.MAX_FIELDS) {
      throw node.error("a layout may have " + LayoutRules.MAX_FIELDS + " fields at most");
    }
    if (countInAll > MAX_FIELDS_IN_ALL) {
      throw node.error(
          "a mission's layouts may have " + Text.count(MAX_FIELDS_IN_ALL, "field") + " in all");
    }
  }

  private Field field(Node node, int depth) {
    node.allow(
        "name", "type", "fields", "doc", "unit", "scale", "offset", "missing", "names", "order",
        "clock", "count", "size", "when", "at", "peek", "tag", "hidden", "use", "spare");
    String name = node.get("name").asWord();
    FieldType type =
        node.find("fields").isPresent()
            ? new FieldType.Group(fields(node.get("fields"), depth + 1))
            : leaf(node);
    refuse(node, List.of("type"), type instanceof FieldType.Group, "a group");
    refuse(node, NUMBER_KEYS, !(type instanceof Numeric), "anything but a number");
    refuse(node, List.of("clock"), !(type instanceof FieldType.Time), "anything but a time");
    Optional<Node> elements = node.find("count");
    Optional<Node> bytes = type instanceof FieldType.Bytes ? Optional.empty() : node.find("size");
    refuse(node, List.of("count"), bytes.isPresent(), "a list that has a size");
    if (elements.isPresent() || bytes.isPresent()) {
      if (type.hasNames()) {
        type =
            new FieldType.Group(
                List.of(
                    Field.of("value", node.text("doc"), node.text("unit"), type, node.origin())));
      }
      Expression extent = expression(elements.or(() -> bytes).orElseThrow());
      type =
          new FieldType.Repeated(
              type,
              extent,
              bytes.isPresent() || extent.equals(new Expression.Name(Expression.REST)));
    }
    Integer at = node.find("at").map(bit -> bit.asInt(0, 8 * PacketFormat.SIZE_LIMIT)).orElse(null);
    return new Field(
        name,
        node.text("doc"),
        node.text("unit"),
        type,
        node.flag("hidden"),
        conditions(node, "when"),
        at,
        node.flag("peek"),
        node.find("tag").map(tag -> new Tag(tag.asInt(0, 255), lengthBytes)).orElse(null),
        Map.of(),
        null,
        node.origin());
  }

  private static void refuse(Node node, List<String> keys, boolean meaningless, String what) {
    for (String key : keys) {
      if (meaningless && node.find(key).isPresent()) {
        throw node.error("'" + key + "' has no meaning for " + what);
      }
    }
  }

  private FieldType leaf(Node node) {
    String type = node.get("type").asWord();
    Matcher number = NUMBER.matcher(type);
    if (number.matches() && (!number.group(2).isEmpty() || type.equals("flag"))) {
      Form form =
          switch (number.group(1)) {
            case "u" -> Form.UNSIGNED;
            case "i" -> Form.SIGNED;
            case "f" -> Form.FLOAT;
            default -> Form.FLAG;
          };
      return numeric(node, form, type.equals("flag") ? 1 : Integer.parseInt(number.group(2)));
    }
    boolean onBoard =
        node.find("clock")
            .map(clock -> clock.oneOf("clock", List.of("on_board", "gps")).equals("on_board"))
            .orElse(true);
    Matcher time = UNSEGMENTED.matcher(type);
    if (time.matches()) {
      return new FieldType.Time(
          new TimeCode.Unsegmented(
              8 * Integer.parseInt(time.group(1)), 8 * Integer.parseInt(time.group(2))),
          onBoard);
    }
    return switch (type) {
      case "cds" -> new FieldType.Time(new TimeCode.DaySegmented(), onBoard);
      case "bytes", "text" ->
          new FieldType.Bytes(expression(node.get("size")), type.equals("text"));
      default -> throw node.error(Text.unknown("type", type, TYPES));
    };
  }

  private Numeric numeric(Node node, Form form, int bits) {
    Calibration calibration = null;
    if (node.find("scale").isPresent() || node.find("offset").isPresent()) {
      calibration =
          Calibration.Linear.of(
              node.find("scale").map(Node::asDecimal).orElse(BigDecimal.ONE),
              node.find("offset").map(Node::asDouble).orElse(0.0));
    }
    boolean little =
        node.find("order")
            .map(order -> order.oneOf("byte order", List.of("big", "little")).equals("little"))
            .orElse(false);
    // A code may be written as the document prints it, 0xFFFF, whatever the field's sign.
    Long missing =
        node.find("missing")
            .map(Node::asLong)
            .map(code -> form == Form.SIGNED ? Bits.signExtend(code, bits) : code)
            .orElse(null);
    return new Numeric(
        form,
        bits,
        little ? Endianness.Usual.LITTLE : Endianness.Usual.BIG,
        calibration,
        missing,
        node.find("names").map(this::enumeration).orElse(Map.of()));
  }

  private Map<Long, String> enumeration(Node node) {
    return node.text() == null
        ? names(node)
        : requireNonNull(enumerations.get(node.oneOf("enumeration", enumerations.keySet())));
  }

  private static Map<Long, String> names(Node node) {
    Map<Long, String> names = new LinkedHashMap<>();
    node.asMap()
        .forEach(
            (value, name) -> {
              if (names.put(name.key(value).asLong(), name.asText()) != null) {
                throw name.error("the value " + value + " is named twice");
              }
            });
    return names;
  }

  private static Expression expression(Node node) {
    try {
      return ExpressionParser.parse(node.asText());
    } catch (IllegalArgumentException e) {
      throw node.error(String.valueOf(e.getMessage()));
    }
  }

  /**
   * The conditions under a key: each field with a value, a range such as {@code 1..4}, or a list of
   * either.
   */
  static List<Condition> conditions(Node parent, String key) {
    List<Condition> conditions = new ArrayList<>();
    parent
        .section(key)
        .forEach(
            (field, values) -> {
              if (values.asList().isEmpty()) {
                throw values.error("'" + field + "' needs at least one value");
              }
              conditions.add(
                  new Condition(field, values.asList().stream().map(FieldReader::range).toList()));
            });
    return conditions;
  }

  /** A raw value, with a truth value as its number. */
  static Node word(Node node) {
    return node.asWord().equals("true")
        ? node.key("1")
        : node.asWord().equals("false") ? node.key("0") : node;
  }

  private static Condition.Range range(Node node) {
    String word = word(node).asWord();
    int dots = word.indexOf("..");
    long low = node.key(dots < 0 ? word : word.substring(0, dots)).asLong();
    return new Condition.Range(low, dots < 0 ? low : node.key(word.substring(dots + 2)).asLong());
  }
}
