package pdgs.mission.file;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Layout;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Lays a mission file's {@code calibrations} over single fields of layouts and definitions. */
final class Calibrations {
  private static final int MAX_TERMS = 33;
  private static final Calibration.Linear UNCHANGED = new Calibration.Linear(1, 1, 0);
  private static final Calibration UNKNOWN =
      new Calibration.Partial(new Calibration.Linear(0, 1, Double.NaN));

  private Calibrations() {}

  /** Limits in a unit that a field no longer has are dropped. */
  static List<Layout> applied(Node file, List<Layout> layouts, Utc utc, Consumer<String> warnings) {
    Set<String> dropped = new LinkedHashSet<>();
    List<Layout> calibrated =
        FieldEdits.applied(
            file.section("calibrations"),
            layouts,
            (path, keys) -> {
              UnaryOperator<Field> calibrate = edit(Timing.periods(keys, utc));
              return (layout, field) -> {
                Field changed = calibrate.apply(field);
                return changed.unit().equals(field.unit())
                    ? changed
                    : LimitKeys.inNewUnit(file, layout, path, keys, changed, dropped::add);
              };
            });
    dropped.forEach(warnings);
    return calibrated;
  }

  private static UnaryOperator<Field> edit(List<Timing.Period> periods) {
    periods.forEach(
        period ->
            period
                .entry()
                .allow("scale", "offset", "polynomial", "unit", "valid_from", "valid_until"));
    return field -> {
      String unit = unit(field, periods);
      return field
          .withType(
              FieldEdits.inLists(
                  field.type(), type -> calibrated(type, periods, unit.equals(field.unit()))))
          .described(field.doc(), unit);
    };
  }

  private static String unit(Field field, List<Timing.Period> periods) {
    List<String> units =
        periods.stream()
            .map(period -> period.entry().find("unit").map(Node::asText).orElse(field.unit()))
            .distinct()
            .toList();
    if (units.size() > 1) {
      throw periods
          .get(0)
          .entry()
          .error("a column has one unit, so give every period the same; these are " + units);
    }
    return units.get(0);
  }

  /**
   * Outside the periods a field keeps its calibration, unless that is in another unit, and then it
   * is null.
   */
  private static FieldType calibrated(
      FieldType type, List<Timing.Period> periods, boolean keepsUnit) {
    Node first = periods.get(0).entry();
    if (type instanceof FieldType.Choice choice) {
      return new FieldType.Choice(
          choice.options().stream()
              .map(
                  option ->
                      new FieldType.Choice.Option(
                          option.when(), calibrated(option.type(), periods, keepsUnit)))
              .toList());
    }
    if (!(type instanceof FieldType.Numeric number)) {
      throw first.error("only a number, or a list of them, has a calibration");
    }
    if (!periods.get(0).validity().isBounded()) {
      return number.calibrated(replaced(number.calibration(), first));
    }
    Calibration own = Objects.requireNonNullElse(number.calibration(), UNCHANGED);
    List<Calibration.Contextual.Case> cases = new ArrayList<>();
    for (Timing.Period period : periods) {
      Condition.Range times =
          new Condition.Range(
              Math.max(period.validity().from(), GpsTime.NONE + 1), period.validity().until() - 1);
      Calibration dated = replaced(own, period.entry());
      if (dated == null || dated instanceof Calibration.Contextual) {
        throw period
            .entry()
            .error("this field's calibration depends on other fields; give one to replace it");
      }
      cases.add(
          new Calibration.Contextual.Case(
              List.of(new Condition(Calibration.Contextual.TIME, List.of(times))), dated));
    }
    if (keepsUnit && own instanceof Calibration.Contextual contexts) {
      cases.addAll(contexts.cases());
      own = contexts.otherwise();
    }
    return number.calibrated(new Calibration.Contextual(cases, keepsUnit ? own : UNKNOWN));
  }

  private static @Nullable Calibration replaced(@Nullable Calibration old, Node keys) {
    boolean isLinear = keys.find("scale").isPresent() || keys.find("offset").isPresent();
    Node terms = keys.find("polynomial").orElse(null);
    if (terms == null) {
      return isLinear ? linear(old, keys) : old;
    }
    if (isLinear || terms.asList().isEmpty() || terms.asList().size() > MAX_TERMS) {
      throw terms.error("a polynomial has 1 to " + MAX_TERMS + " terms, and no scale or offset");
    }
    return new Calibration.Polynomial(terms.asList().stream().map(Node::asDouble).toList());
  }

  /** A line keeps whichever of its scale and offset is not given. */
  private static Calibration linear(@Nullable Calibration old, Node keys) {
    boolean isWhole = keys.find("scale").isPresent() && keys.find("offset").isPresent();
    if (old != null && !(old instanceof Calibration.Linear) && !isWhole) {
      throw keys.error(
          "this field's calibration is no straight line; give both scale and offset to replace it");
    }
    Calibration.Linear line = old instanceof Calibration.Linear kept ? kept : UNCHANGED;
    double offset = keys.find("offset").map(Node::asDouble).orElse(line.offset());
    return keys.find("scale")
        .map(scale -> Calibration.Linear.of(scale.asDecimal(), offset))
        .orElse(new Calibration.Linear(line.factor(), line.divisor(), offset));
  }
}
