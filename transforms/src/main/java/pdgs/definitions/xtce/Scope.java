package pdgs.definitions.xtce;

import java.util.HashMap;
import java.util.Map;
import pdgs.definitions.SizeExpressions;
import pdgs.layout.Expression;
import pdgs.layout.Field;
import pdgs.layout.FieldType.Form;
import pdgs.layout.FieldType.Numeric;

/** The parameters that an entry can refer to: those before it in the packet. */
final class Scope {
  /** A parameter's field, and its XTCE type. */
  record Known(Field field, Xml type) {}

  private static final long MAX_SIZE = 1L << 27;

  final SpaceSystems systems;
  final Map<Xml, Known> known = new HashMap<>();

  Scope(SpaceSystems systems) {
    this.systems = systems;
  }

  Scope copy() {
    Scope copy = new Scope(systems);
    copy.known.putAll(known);
    return copy;
  }

  /** The integer parameter that an element refers to. */
  Known integer(Xml reference) {
    String name = reference.attribute("parameterRef");
    if (reference.whole(reference.attribute("instance", "0"), Integer.MIN_VALUE, Integer.MAX_VALUE)
        != 0) {
      throw reference.unsupported("a reference to another instance of " + name);
    }
    Known found = known.get(systems.parameter(reference));
    if (found == null) {
      throw reference.unsupported(
          "a reference to " + name + ", which is not earlier in the packet,");
    }
    if (!(found.field.type() instanceof Numeric number) || number.form() == Form.FLOAT) {
      throw reference.unsupported(
          "a condition or size from " + name + ", which is not encoded as an integer,");
    }
    return found;
  }

  /** An element that holds a FixedValue or a DynamicValue. */
  Expression value(Xml holder) {
    Xml value = holder.allow("FixedValue", "DynamicValue").only();
    return value.tag.equals("FixedValue")
        ? new Expression.Constant(value.whole(value.text(), -MAX_SIZE, MAX_SIZE))
        : dynamic(value);
  }

  Expression dynamic(Xml value) {
    Xml reference =
        value.allow("ParameterInstanceRef", "LinearAdjustment").get("ParameterInstanceRef");
    Field field = integer(reference).field;
    if (((Numeric) field.type()).calibration() != null
        && reference.flag("useCalibratedValue", true)) {
      throw reference.unsupported("a size from a calibrated value");
    }
    Expression raw = new Expression.Name(field.name());
    return value
        .find("LinearAdjustment")
        .map(
            line ->
                SizeExpressions.plus(
                    SizeExpressions.times(
                        raw, line.whole(line.attribute("slope", "1"), -MAX_SIZE, MAX_SIZE)),
                    line.whole(line.attribute("intercept", "0"), -MAX_SIZE, MAX_SIZE)))
        .orElse(raw);
  }
}
