package pdgs.mission.definitions.xtce;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import pdgs.base.Text;
import pdgs.mission.definitions.RangeNames;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.FieldType.Form;
import pdgs.mission.layout.FieldType.Numeric;

/**
 * Turns match criteria into alternatives, of which one must hold; each is conditions on raw values
 * that must all hold.
 */
record Criteria(Scope scope) {
  static final List<List<Condition>> ALWAYS = List.of(List.of());

  private static final int MAX_ALTERNATIVES = 64;

  /** A calibrated value is compared by trying every raw one. */
  private static final int MAX_CALIBRATED_BITS = 16;

  List<List<Condition>> read(Xml element) {
    return switch (element.tag) {
      case "RestrictionCriteria",
          "IncludeCondition",
          "ContextMatch",
          "ValidityCondition",
          "DiscreteLookup",
          "ComparisonList",
          "BooleanExpression",
          "ANDedConditions" ->
          all(element);
      case "ORedConditions" -> either(element);
      case "Comparison" ->
          compare(
              element, element.attribute("comparisonOperator", "=="), element.attribute("value"));
      case "Condition" -> {
        if (element.all("ParameterInstanceRef").size() > 1) {
          throw element.unsupported("a Condition between two parameters");
        }
        yield compare(
            element.get("ParameterInstanceRef"),
            element.get("ComparisonOperator").text(),
            element.get("Value").text());
      }
      default -> throw element.unsupported();
    };
  }

  /** Parts with no alternatives are gathered, since joining each alone would be quadratic. */
  private List<List<Condition>> all(Xml element) {
    List<List<Condition>> all = ALWAYS;
    List<Condition> gathered = new ArrayList<>();
    for (Xml part : element.content()) {
      List<List<Condition>> alternatives = read(part);
      if (alternatives.size() == 1) {
        gathered.addAll(alternatives.get(0));
      } else {
        all = both(both(all, List.of(gathered), element), alternatives, element);
        gathered.clear();
      }
    }
    return both(all, List.of(gathered), element);
  }

  static List<List<Condition>> both(
      List<List<Condition>> left, List<List<Condition>> right, Xml where) {
    return bounded(
        left.stream().flatMap(a -> right.stream().map(b -> Condition.both(a, b))).toList(), where);
  }

  private static List<List<Condition>> bounded(List<List<Condition>> alternatives, Xml where) {
    if (alternatives.size() > MAX_ALTERNATIVES) {
      throw where.error("criteria may have " + MAX_ALTERNATIVES + " alternatives at most");
    }
    return alternatives;
  }

  private List<List<Condition>> either(Xml element) {
    List<List<Condition>> any = new ArrayList<>();
    boolean oneField = true;
    for (Xml part : element.content()) {
      for (List<Condition> each : read(part)) {
        any.add(each);
        oneField =
            oneField && each.size() == 1 && each.get(0).field().equals(any.get(0).get(0).field());
      }
      if (!oneField) {
        bounded(any, element);
      }
    }
    if (element.content().isEmpty()) {
      throw element.error("ORedConditions needs a condition");
    }
    if (any.contains(List.<Condition>of())) {
      return ALWAYS;
    }
    if (oneField && !any.isEmpty()) {
      return List.of(
          List.of(
              new Condition(
                  any.get(0).get(0).field(),
                  any.stream().flatMap(each -> each.get(0).ranges().stream()).toList())));
    }
    return any;
  }

  private List<List<Condition>> compare(Xml reference, String operator, String value) {
    IntPredicate accepts =
        switch (operator) {
          case "==" -> sign -> sign == 0;
          case "!=" -> sign -> sign != 0;
          case "<" -> sign -> sign < 0;
          case "<=" -> sign -> sign <= 0;
          case ">" -> sign -> sign > 0;
          case ">=" -> sign -> sign >= 0;
          default -> throw reference.unsupported("the operator '" + operator + "'");
        };
    String constant = scope.constant(reference).orElse(null);
    if (constant != null) {
      boolean isLabel = !constant.matches("[-+]?\\.?\\d.*");
      if (isLabel && !List.of("==", "!=").contains(operator)) {
        throw reference.unsupported("'" + operator + "' on a label");
      }
      return accepts.test(
              isLabel
                  ? constant.compareTo(value)
                  : reference.number(constant).compareTo(reference.number(value)))
          ? ALWAYS
          : List.of();
    }
    Scope.Known known = scope.integer(reference);
    Numeric number = (Numeric) known.field().type();
    boolean calibrated = reference.flag("useCalibratedValue", true);
    List<Condition.Range> ranges;
    if (calibrated && number.names() instanceof RangeNames labels && labels.containsValue(value)) {
      if (!operator.equals("==") && !operator.equals("!=")) {
        throw reference.unsupported("'" + operator + "' on a label");
      }
      ranges = labels.values(value, operator.equals("=="));
    } else if (calibrated && number.form() == Form.FLAG) {
      boolean truth = truth(reference, known.type(), value);
      ranges = new ArrayList<>();
      if (accepts.test(Boolean.compare(false, truth))) {
        ranges.add(new Condition.Range(0, 0));
      }
      if (accepts.test(Boolean.compare(true, truth))) {
        ranges.addAll(raw(number, sign -> sign != 0, BigDecimal.ZERO));
      }
    } else if (calibrated && number.calibration() != null) {
      ranges = calibrated(reference, number, accepts, reference.number(value).doubleValue());
    } else if (calibrated && !number.names().isEmpty() && !value.matches("-?\\d.*")) {
      throw reference.error(Text.unknown("label", value, number.names().values()));
    } else {
      ranges = raw(number, accepts, reference.number(value));
    }
    // A parameter that is left out of the packet satisfies no comparison.
    return List.of(
        Stream.concat(
                known.field().when().stream(),
                Stream.of(new Condition(known.field().name(), ranges)))
            .toList());
  }

  private static boolean truth(Xml reference, Xml type, String value) {
    String one = type.attribute("oneStringValue", "True");
    String zero = type.attribute("zeroStringValue", "False");
    if (value.equalsIgnoreCase(one) || value.equalsIgnoreCase(zero)) {
      return value.equalsIgnoreCase(one);
    }
    return switch (Text.lower(value)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw reference.error(Text.unknown("label", value, List.of(one, zero)));
    };
  }

  private static List<Condition.Range> calibrated(
      Xml reference, Numeric number, IntPredicate accepts, double value) {
    if (number.bits() > MAX_CALIBRATED_BITS
        || number.calibration() instanceof Calibration.Contextual) {
      throw reference.unsupported(
          "a comparison of a calibrated value that has contexts or more than "
              + MAX_CALIBRATED_BITS
              + " bits");
    }
    List<Condition.Range> ranges = new ArrayList<>();
    long least = number.form().isSigned() ? -(1L << (number.bits() - 1)) : 0;
    for (long raw = least; raw < least + (1L << number.bits()); raw++) {
      double actual = number.value(raw);
      if (!Double.isNaN(actual)
          && accepts.test(actual == value ? 0 : Double.compare(actual, value))) {
        boolean joins = !ranges.isEmpty() && ranges.get(ranges.size() - 1).high() == raw - 1;
        long low = joins ? ranges.remove(ranges.size() - 1).low() : raw;
        ranges.add(new Condition.Range(low, raw));
      }
    }
    return ranges;
  }

  private static List<Condition.Range> raw(Numeric number, IntPredicate accepts, BigDecimal value) {
    BigInteger least =
        number.form().isSigned()
            ? BigInteger.ONE.shiftLeft(number.bits() - 1).negate()
            : BigInteger.ZERO;
    BigInteger most = least.add(BigInteger.ONE.shiftLeft(number.bits())).subtract(BigInteger.ONE);
    BigInteger floor = value.setScale(0, RoundingMode.FLOOR).toBigInteger();
    BigInteger ceiling = value.setScale(0, RoundingMode.CEILING).toBigInteger();
    List<Condition.Range> ranges = new ArrayList<>();
    if (accepts.test(-1)) {
      add(ranges, least, most.min(ceiling.subtract(BigInteger.ONE)));
    }
    if (accepts.test(0)) {
      add(ranges, least.max(ceiling), most.min(floor));
    }
    if (accepts.test(1)) {
      add(ranges, least.max(floor.add(BigInteger.ONE)), most);
    }
    return ranges;
  }

  /** The upper half of 64 unsigned bits is held as negative longs. */
  private static void add(List<Condition.Range> ranges, BigInteger low, BigInteger high) {
    if (low.compareTo(high) > 0) {
      return;
    }
    if (low.longValue() > high.longValue()) {
      ranges.add(new Condition.Range(low.longValue(), Long.MAX_VALUE));
      ranges.add(new Condition.Range(Long.MIN_VALUE, high.longValue()));
    } else {
      ranges.add(new Condition.Range(low.longValue(), high.longValue()));
    }
  }
}
