package pdgs.mission.definitions.xtce;

import java.util.ArrayList;
import java.util.List;
import pdgs.mission.definitions.SizeExpressions;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType.Numeric;

/** Reads sizes, counts and offsets. */
record IntegerValues(Scope scope) {
  /** What Yamcs writes where the schema demands a size that it has no use for. */
  private static final String PLACEHOLDER = "_yamcs_ignore";

  private static final long MAX_SIZE = 1L << 27;

  static boolean isPlaceholder(Xml value) {
    return value
        .find("ParameterInstanceRef")
        .filter(reference -> reference.attribute("parameterRef", "").endsWith(PLACEHOLDER))
        .isPresent();
  }

  /** The one value in an element. */
  Expression in(Xml holder) {
    return of(holder.allow("FixedValue", "DynamicValue", "DiscreteLookupList").only());
  }

  Expression of(Xml value) {
    return switch (value.tag) {
      case "FixedValue" -> new Expression.Constant(value.whole(value.text(), -MAX_SIZE, MAX_SIZE));
      case "DynamicValue" -> dynamic(value);
      default -> lookup(value);
    };
  }

  private Expression dynamic(Xml value) {
    Xml reference =
        value.allow("ParameterInstanceRef", "LinearAdjustment").get("ParameterInstanceRef");
    Expression size =
        scope
            .constant(reference)
            .<Expression>map(
                constant -> new Expression.Constant(reference.whole(constant, -MAX_SIZE, MAX_SIZE)))
            .orElseGet(() -> parameter(reference));
    Xml line = value.find("LinearAdjustment").orElse(null);
    return line == null
        ? size
        : line(
            size,
            line.whole(line.attribute("slope", "1"), -MAX_SIZE, MAX_SIZE),
            line.whole(line.attribute("intercept", "0"), -MAX_SIZE, MAX_SIZE));
  }

  private Expression parameter(Xml reference) {
    Field field = scope.integer(reference).field();
    Numeric type = (Numeric) field.type();
    if (type.calibration() == null || !reference.flag("useCalibratedValue", true)) {
      return new Expression.Name(field.name());
    }
    if (type.calibration() instanceof Calibration.Contextual) {
      throw reference.unsupported("a size from a value whose calibration has contexts");
    }
    return new Expression.Calibrated(field.name(), type.calibration());
  }

  private static Expression line(Expression value, long slope, long intercept) {
    return SizeExpressions.plus(SizeExpressions.times(value, slope), intercept);
  }

  private Expression lookup(Xml list) {
    List<Expression.Lookup.Case> cases = new ArrayList<>();
    for (Xml each : list.allow("DiscreteLookup").all("DiscreteLookup")) {
      long value = each.whole(each.attribute("value"), 0, MAX_SIZE);
      new Criteria(scope)
          .read(each)
          .forEach(when -> cases.add(new Expression.Lookup.Case(when, value)));
    }
    if (list.attributes.containsKey("defaultValue")) {
      cases.add(
          new Expression.Lookup.Case(
              List.of(), list.whole(list.attribute("defaultValue"), 0, MAX_SIZE)));
    }
    return new Expression.Lookup(cases);
  }
}
