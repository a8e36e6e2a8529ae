package pdgs.mission.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Layout;
import pdgs.mission.layout.Limits;
import pdgs.mission.layout.Limits.Severity;

/** Lays a mission file's {@code limits} over single fields, in place of any that they have. */
final class LimitKeys {
  private LimitKeys() {}

  static List<Layout> applied(Node file, List<Layout> layouts) {
    return FieldEdits.applied(
        file.section("limits"),
        layouts,
        (path, keys) -> {
          Set<String> units = new TreeSet<>();
          return (layout, field) -> {
            Field limited = field.limited(limits(path, keys, field));
            if (hasRangeInItsUnit(limited)
                && entry(file, layout, path).equals(Optional.of(keys))
                && units.add(field.unit())
                && units.size() > 1) {
              throw keys.error(
                  "the versions of "
                      + path
                      + " have the units "
                      + units
                      + "; give each layout its own limits");
            }
            return limited;
          };
        });
  }

  /**
   * A field to which a {@code calibration} has given another unit, without the ranges of the old
   * one.
   */
  static Field inNewUnit(
      Node file,
      Layout layout,
      String path,
      Node calibration,
      Field field,
      Consumer<String> warnings) {
    Node limits = entry(file, layout, path).orElse(null);
    if (limits != null && file.layerOf(limits) < file.layerOf(calibration)) {
      throw calibration.error(
          "this gives "
              + path
              + " a unit, but its limits come from "
              + limits.origin()
              + "; give them again here, in that unit");
    }
    if (limits != null || !hasRangeInItsUnit(field)) {
      return field;
    }
    warnings.accept(
        calibration.keyOrigin()
            + ": the limits of "
            + layout.name()
            + "'s "
            + path
            + " are in its old unit, and are not checked; give new ones under 'limits'");
    return field.limited(null);
  }

  /**
   * What the file says of the limits of a layout's field: for the layout, or else for its table.
   */
  private static Optional<Node> entry(Node file, Layout layout, String path) {
    return file.find("limits").stream()
        .flatMap(
            limits -> FieldEdits.names(layout).stream().flatMap(name -> limits.find(name).stream()))
        .flatMap(fields -> fields.find(path).stream())
        .reduce((table, own) -> own);
  }

  private static boolean hasRangeInItsUnit(Field field) {
    return field.limits() != null
        && field.limits().checks().stream()
            .anyMatch(check -> check.test() instanceof Limits.Range range && !range.ofRaw());
  }

  private static @Nullable Limits limits(String path, Node keys, Field field) {
    keys.allow(
        Stream.concat(Arrays.stream(Severity.values()).map(Severity::label), Stream.of("after"))
            .toArray(String[]::new));
    List<FieldType.Numeric> numbers = field.type().numbers();
    if (numbers.isEmpty() || field.hidden()) {
      throw keys.error("only a number that has a column, or a list of them, has limits");
    }
    int after = keys.find("after").map(node -> node.asInt(1, Limits.MAX_AFTER)).orElse(1);
    List<Limits.Check> checks = new ArrayList<>();
    for (Severity severity : Severity.values()) {
      keys.find(severity.label())
          .map(node -> node.entries() == null ? range(node) : states(node, numbers))
          .ifPresent(test -> checks.add(new Limits.Check(List.of(), severity, test, after)));
    }
    if (checks.isEmpty() && keys.find("after").isPresent()) {
      throw keys.error("this replaces all the field's limits, so give a severity's with 'after'");
    }
    return checks.isEmpty() ? null : new Limits(path, checks);
  }

  private static Limits.Test range(Node node) {
    List<Node> ends = node.asList(2);
    double low = ends.get(0).isNothing() ? Double.NEGATIVE_INFINITY : ends.get(0).asDouble();
    double high = ends.get(1).isNothing() ? Double.POSITIVE_INFINITY : ends.get(1).asDouble();
    if (low > high) {
      throw node.error("the low limit comes first, and this one is above the high");
    }
    return Limits.Range.of(low, high, false);
  }

  private static Limits.Test states(Node node, List<FieldType.Numeric> numbers) {
    List<String> known =
        numbers.stream().flatMap(number -> number.names().values().stream()).toList();
    Set<Long> values = new HashSet<>();
    Set<String> names = new HashSet<>();
    for (Node state : node.allow("expected").get("expected").asList()) {
      List<String> named = known.stream().filter(state.asText()::equalsIgnoreCase).toList();
      names.addAll(named);
      if (named.isEmpty()) {
        if (!state.asWord().matches("[-+]?\\d.*|true|false")) {
          throw state.error(Text.unknown("state", state.asText(), known));
        }
        values.add(FieldReader.word(state).asLong());
      }
    }
    if (values.isEmpty() && names.isEmpty()) {
      throw node.error("give at least one state that is expected");
    }
    return new Limits.States(values, names, true);
  }
}
