package pdgs.mission.layout;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import pdgs.base.Endianness;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.layout.FieldType.Bytes;
import pdgs.mission.layout.FieldType.Group;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.mission.layout.FieldType.Repeated;
import pdgs.mission.layout.FieldType.Spare;

/** What every layout must satisfy, whichever kind of file it came from. */
public final class LayoutRules {
  public static final int MAX_DEPTH = 8;
  public static final int MAX_FIELDS = 10_000;

  /** Names become columns and folders, so they are held to what is safe in both. */
  private static final Pattern NAME = Pattern.compile("[a-z_][a-z0-9_]{0,127}");

  private int count;

  private LayoutRules() {}

  /**
   * The columns that a table has besides its fields'. Readers add the date from the folder's name.
   */
  public static Set<String> commonColumns(boolean hasUnits) {
    Set<String> names = new HashSet<>(Set.of("time", "gps_ns", "apid", "sequence_count", "date"));
    if (hasUnits) {
      names.add("unit");
    }
    return names;
  }

  static void check(
      String name, String table, List<Field> fields, boolean hasUnits, String origin) {
    checkName(name, origin);
    checkName(table, origin);
    new LayoutRules().checkFields(fields, commonColumns(hasUnits), new HashSet<>(), 0);
  }

  /** Checks the fields of a table that has no units. */
  public static void check(List<Field> fields) {
    new LayoutRules().checkFields(fields, commonColumns(false), new HashSet<>(), 0);
  }

  public static void checkName(String name, String origin) {
    if (!NAME.matcher(name).matches()) {
      throw new Failure(
          origin
              + ": '"
              + name
              + "' is not a name; use up to 128 letters, digits and _, with no digit first");
    }
  }

  private void checkFields(
      List<Field> fields, Set<String> columns, Set<String> earlier, int depth) {
    for (Field field : fields) {
      String origin = field.origin();
      require(++count <= MAX_FIELDS, origin, "a layout may have " + MAX_FIELDS + " fields at most");
      require(field.at() == null || depth == 0, origin, "'at' cannot be used inside a group");
      require(
          field.tag() == null || (depth == 0 && field.at() == null && field.when().isEmpty()),
          origin,
          "'tag' cannot be used inside a group, or with 'at' or 'when'");
      field.when().forEach(condition -> checkReference(condition.field(), earlier, origin));
      checkType(field.type(), earlier, depth, origin);
      if (field.type().isMove()) {
        continue;
      }
      checkName(field.name(), origin);
      addIntegers(field.name(), field.type(), earlier);
      if (!field.hidden()) {
        require(
            columns.add(field.name()),
            origin,
            "there is already a column '" + field.name() + "'; rename this field");
        if (field.type().hasNames()) {
          require(
              columns.add(Field.nameColumn(field.name())),
              origin,
              "there is already a column '" + Field.nameColumn(field.name()) + "'");
        }
      }
    }
  }

  private static void addIntegers(String path, FieldType type, Set<String> names) {
    if (type instanceof FieldType.Computed
        || (type instanceof Numeric number && !number.form().isReal())) {
      names.add(path);
    } else if (type instanceof Group group) {
      group
          .fields()
          .forEach(member -> addIntegers(path + "." + member.name(), member.type(), names));
    }
  }

  private void checkType(FieldType type, Set<String> earlier, int depth, String origin) {
    require(depth <= MAX_DEPTH, origin, "groups may be nested " + MAX_DEPTH + " deep at most");
    if (type instanceof Numeric number) {
      require(number.bits() >= 1 && number.bits() <= 64, origin, "a number has 1 to 64 bits");
      require(
          number.order() != Endianness.Usual.LITTLE || number.bits() % 8 == 0,
          origin,
          "a little-endian number needs whole bytes");
      require(
          number.form() != FieldType.Form.FLOAT || Set.of(16, 32, 64).contains(number.bits()),
          origin,
          "a float has 16, 32 or 64 bits");
    } else if (type instanceof Bytes bytes) {
      checkExpression(bytes.size(), earlier, origin);
    } else if (type instanceof Spare spare) {
      checkExpression(spare.bits(), earlier, origin);
    } else if (type instanceof Group group) {
      require(
          group.fields().stream().anyMatch(f -> !f.hidden()),
          origin,
          "a group needs a field that is not hidden or spare");
      checkFields(group.fields(), new HashSet<>(), new HashSet<>(earlier), depth + 1);
    } else if (type instanceof Repeated list) {
      checkExpression(list.extent(), earlier, origin);
      checkType(
          list.element(), earlier, list.element() instanceof Repeated ? depth + 1 : depth, origin);
      require(
          list.strideBits() > 0 || list.element().fixedBits().orElse(1) > 0,
          origin,
          "a list's elements need at least one bit");
    }
  }

  private static void checkExpression(Expression expression, Set<String> earlier, String origin) {
    require(expression.constant().orElse(0) >= 0, origin, "a size cannot be negative");
    expression
        .names()
        .filter(name -> !Expression.isPlace(name))
        .forEach(name -> checkReference(name, earlier, origin));
  }

  private static void checkReference(String name, Set<String> earlier, String origin) {
    if (!earlier.contains(name)) {
      throw new Failure(origin + ": " + Text.unknown("earlier integer field", name, earlier));
    }
  }

  private static void require(boolean holds, String origin, String message) {
    if (!holds) {
      throw new Failure(origin + ": " + message);
    }
  }
}
