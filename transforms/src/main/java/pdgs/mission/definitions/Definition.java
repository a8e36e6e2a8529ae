package pdgs.mission.definitions;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.LayoutRules;
import pdgs.mission.layout.TimeRule;

/**
 * The fields of some packets as a definition file gives them, before any mission frames them.
 *
 * @param listsHeader the fields start with the packet, not after its primary header
 * @param lineage its XTCE container, after those that it derives from; empty for other formats
 * @param isBase others derive from it, so it is for the packets that have no more than its fields
 * @param partial the fields are picked by offset, and need not reach the packet's end
 * @param pus null unless it is chosen by its service
 * @param time the packet's time, if the file makes that plain
 * @param isSkipped it only knows its packets, so that no other definition takes them
 */
public record Definition(
    String name,
    String doc,
    List<Condition> match,
    List<Field> fields,
    boolean listsHeader,
    List<String> lineage,
    boolean isBase,
    boolean partial,
    @Nullable Pus pus,
    @Nullable TimeRule time,
    String origin,
    boolean isSkipped) {
  /** In place of a definition that could not be made. */
  public static Definition skipped(
      List<Condition> match,
      List<Field> tested,
      List<String> lineage,
      @Nullable Pus pus,
      String origin) {
    List<Field> fields = new ArrayList<>(tested);
    fields.add(Field.spare(new Expression.Constant(0), origin));
    return new Definition(
        "skipped", "", match, fields, true, lineage, false, false, pus, null, origin, true);
  }

  /**
   * A PUS service, wherever the mission's header has that; type 0 is a packet with none. Such a
   * definition never lists the checksum.
   */
  public record Pus(int type, int subtype, boolean hasChecksum) {}

  public Definition {
    LayoutRules.check(fields);
  }

  private static final Pattern CHECKSUM =
      Pattern.compile("crc|che?c?k_?sum|cksum|(^|_)pec($|_)|error_control");

  /**
   * The fields for packets that end in a checksum of some size, and that are {@code chosen} other
   * than by size.
   */
  public List<Field> fieldsFor(int checksumBytes, boolean chosen) {
    Field last = fields.get(fields.size() - 1);
    // Size cannot tell whether the checksum is listed once a list takes whatever is left.
    boolean listed =
        last.type().fixedBits().orElse(0) == 8L * checksumBytes
            && (last.hidden() || CHECKSUM.matcher(last.name()).find());
    List<Field> all = new ArrayList<>();
    for (Field field : fields) {
      all.add(
          !listed && field.type() instanceof FieldType.Repeated list && list.inBytes()
              ? field.withType(
                  new FieldType.Repeated(
                      list.element(), SizeExpressions.plus(list.extent(), -checksumBytes), true))
              : field);
    }
    if (partial && chosen) {
      all.add(Field.spare(SizeExpressions.times(SizeExpressions.REST, 8), origin));
    }
    return all;
  }
}
