package pdgs.tools.sql;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import pdgs.base.Text;
import pdgs.mission.definitions.Names;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.LayoutRules;

/**
 * A column, or a member at any depth, that holds a parameter's samples.
 *
 * @param path the fields down to it
 */
record ParameterColumn(List<Schema.Field> path) {
  /** The columns of a table that a name stands for. It may start with its groups', before dots. */
  static List<ParameterColumn> find(Schema table, String name) {
    List<String> steps = Arrays.stream(name.split("[./]", -1)).map(Names::safe).toList();
    String whole = Names.safe(name);
    List<ParameterColumn> all = below(table, List.of()).toList();
    List<ParameterColumn> found =
        all.stream()
            .filter(column -> column.isCalled(List.of(whole)) || column.isCalled(steps))
            .toList();
    // Two parameters whose names differ only in punctuation are told apart by it.
    List<ParameterColumn> exact =
        found.stream().filter(column -> column.spelling().equals(Text.lower(name))).toList();
    return (exact.isEmpty() ? found : exact).stream().map(ParameterColumn::withoutNames).toList();
  }

  static Stream<String> names(Schema table) {
    return below(table, List.of()).map(column -> column.last().name());
  }

  private static Stream<ParameterColumn> below(Schema record, List<Schema.Field> above) {
    return record.getFields().stream()
        .flatMap(
            field -> {
              ParameterColumn column = new ParameterColumn(above).child(field);
              Schema element = column.element();
              return Stream.concat(
                  Stream.of(column),
                  element.getType() == Schema.Type.RECORD
                      ? below(element, column.path)
                      : Stream.empty());
            });
  }

  private ParameterColumn child(Schema.Field field) {
    return new ParameterColumn(Stream.concat(path.stream(), Stream.of(field)).toList());
  }

  private Schema.Field last() {
    return path.get(path.size() - 1);
  }

  private String spelling() {
    return Stream.of(last().getProp(Field.SPELLING), last().getProp(Field.PARAMETER), last().name())
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  boolean isCommon() {
    return path.size() == 1 && LayoutRules.commonColumns(false).contains(last().name());
  }

  private boolean isCalled(List<String> steps) {
    int first = path.size() - steps.size();
    return first >= 0
        && IntStream.range(0, steps.size())
            .allMatch(i -> isCalled(path.get(first + i), steps.get(i)));
  }

  private static boolean isCalled(Schema.Field field, String name) {
    return field.name().equals(name)
        || name.equals(field.getProp(Field.PARAMETER))
        || (field.name().endsWith("_field") && field.name().equals(Names.column(name)));
  }

  /** A list of enumerations is one of structs, whose numbers are the samples. */
  private ParameterColumn withoutNames() {
    Schema element = element();
    boolean isNamed =
        element.getType() == Schema.Type.RECORD
            && element.getFields().stream()
                .map(Schema.Field::name)
                .toList()
                .equals(List.of("value", "value_name"));
    return isNamed ? child(element.getFields().get(0)) : this;
  }

  /** The type of one sample. */
  Schema element() {
    Schema type = bare(last().schema());
    while (type.getType() == Schema.Type.ARRAY) {
      type = bare(type.getElementType());
    }
    return type;
  }

  private static Schema bare(Schema type) {
    return type.isUnion() ? type.getTypes().get(1) : type;
  }

  String unit() {
    return Objects.requireNonNullElse(last().getProp("unit"), "1");
  }

  /** Whether it holds what a later version of its packet has in place of another column. */
  boolean isLaterVersion() {
    return path.get(0).name().matches(".*_v\\d+") && path.get(0).getProp(Field.PARAMETER) != null;
  }

  /** SQL for a row with each sample, and the nanoseconds from its packet's time to its own. */
  String samples(String scan) {
    String keys = "select \"time\", gps_ns, apid, ";
    String rows =
        keys + Database.name(path.get(0).name()) + " as value, 0::bigint as delay from " + scan;
    for (int i = 0; i < path.size(); i++) {
      Schema.Field field = path.get(i);
      String value = i == 0 ? "value" : "value." + Database.name(field.name());
      rows =
          keys
              + value
              + " as value, delay + "
              + nanos(field, Field.TIME_OFFSET_MS)
              + " as delay from ("
              + rows
              + ")";
      long step = nanos(field, Field.TIME_STEP_MS);
      for (Schema type = bare(field.schema());
          type.getType() == Schema.Type.ARRAY;
          type = bare(type.getElementType())) {
        rows =
            keys
                + "unnest(value) as value, delay"
                + (step == 0 ? "" : " + " + step + " * unnest(range(len(value)))")
                + " as delay from ("
                + rows
                + ")";
      }
    }
    return rows;
  }

  boolean isDelayed() {
    return path.stream()
        .anyMatch(
            field ->
                nanos(field, Field.TIME_OFFSET_MS) != 0 || nanos(field, Field.TIME_STEP_MS) != 0);
  }

  private static long nanos(Schema.Field field, String note) {
    return 1_000_000L * Integer.parseInt(Objects.requireNonNullElse(field.getProp(note), "0"));
  }
}
