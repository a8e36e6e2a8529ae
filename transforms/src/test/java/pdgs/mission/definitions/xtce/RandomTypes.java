package pdgs.mission.definitions.xtce;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes up XTCE types, within what Yamcs reads as the standard has it. docs/definitions.md lists
 * what that leaves out.
 */
final class RandomTypes {
  /** An integer of two bits, by which conditions and sizes can go. */
  record Selector(String name, boolean hasLabels, boolean isCalibrated) {}

  private static final List<String> OPERATORS =
      List.of("==", "!=", "&lt;", "&lt;=", "&gt;", "&gt;=");

  final StringBuilder text = new StringBuilder();
  private final Random random;
  private int count;

  RandomTypes(Random random) {
    this.random = random;
  }

  <T> T oneOf(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  String oneOf(String... all) {
    return oneOf(List.of(all));
  }

  String several(int least, int most, Supplier<String> each) {
    return Stream.generate(each)
        .limit(random.nextInt(least, most + 1))
        .collect(Collectors.joining());
  }

  private String add(String kind, String attributes, String content) {
    text.append(
        "<%sParameterType name='t%d' %s>%s</%1$sParameterType>\n"
            .formatted(kind, ++count, attributes, content));
    return "t" + count;
  }

  private String encoding(int bits, String form, String content) {
    return "<IntegerDataEncoding sizeInBits='%d' encoding='%s' %s>%s</IntegerDataEncoding>"
        .formatted(bits, form, order(), content);
  }

  private String order() {
    return oneOf(
        "", "byteOrder='mostSignificantByteFirst'", "byteOrder='leastSignificantByteFirst'");
  }

  String unsigned(int bits) {
    return add("Integer", "signed='false'", "<IntegerDataEncoding sizeInBits='" + bits + "'/>");
  }

  String selector(Selector selector) {
    if (selector.hasLabels) {
      return add(
          "Enumerated",
          "",
          encoding(2, "unsigned", "")
              + "<EnumerationList><Enumeration value='0' maxValue='2' label='L0'/><Enumeration value='1' label='L1'/></EnumerationList>");
    }
    return selector.isCalibrated
        ? add(
            "Integer",
            "",
            encoding(
                2,
                "unsigned",
                "<DefaultCalibrator><PolynomialCalibrator><Term exponent='0' coefficient='3'/><Term exponent='1' coefficient='-1'/></PolynomialCalibrator></DefaultCalibrator>"))
        : add("Integer", "signed='false'", encoding(2, "unsigned", ""));
  }

  /** A type that is sent as an integer of some bits. */
  String integer(int bits, List<Selector> selectors) {
    String form =
        bits == 1
            ? "unsigned"
            : oneOf(
                "unsigned",
                "unsigned",
                "twosComplement",
                "onesComplement",
                bits > 32 ? "unsigned" : "signMagnitude");
    return switch (random.nextInt(bits < 32 ? 7 : 5)) {
      case 0, 1 -> {
        String attributes = "sizeInBits='64' signed='" + !form.equals("unsigned") + "'";
        String type = add("Integer", attributes, encoding(bits, form, ""));
        yield random.nextInt(4) > 0
            ? type
            : add("Integer", attributes + " baseType='" + type + "'", "");
      }
      case 2, 3 ->
          add(
              "Float",
              "sizeInBits='64'",
              encoding(bits, form, steady(calibrators(selectors), bits)));
      case 4 -> add("Boolean", "", encoding(bits, form.startsWith("twos") ? form : "unsigned", ""));
      case 5 ->
          add(
              "Enumerated",
              "",
              encoding(bits, form, "")
                  + "<EnumerationList>"
                  + several(1, 8, this::label)
                  + "</EnumerationList>");
      default ->
          add(
              "AbsoluteTime",
              "",
              "<Encoding scale='%s' offset='%d'>%s</Encoding><ReferenceTime><Epoch>%s</Epoch></ReferenceTime>"
                  .formatted(
                      oneOf("1", "0.5", "0.125"),
                      random.nextInt(700_000_000, 900_000_000),
                      encoding(bits, "unsigned", ""),
                      oneOf(
                          "GPS",
                          "TAI",
                          "J2000",
                          "UNIX",
                          "1999-12-31T23:59:47Z",
                          "1985-01-01T00:00:00Z")));
    };
  }

  private String label() {
    int value = random.nextInt(-3, 6);
    return "<Enumeration value='%d' %s label='L%d'/>"
        .formatted(
            value,
            random.nextInt(3) > 0 ? "" : "maxValue='" + (value + (1L << random.nextInt(33))) + "'",
            random.nextInt(20));
  }

  /** Yamcs rounds an unsigned 64-bit value twice, and a sine would magnify its last bit. */
  private static String steady(String calibrators, int bits) {
    return bits < 64 ? calibrators : calibrators.replaceAll(">(sin|cos|tan)<", ">atan<");
  }

  private String calibrators(List<Selector> selectors) {
    String contexts =
        several(
            0,
            selectors.isEmpty() ? 0 : 2,
            () ->
                "<ContextCalibrator><ContextMatch>%s</ContextMatch><Calibrator>%s</Calibrator></ContextCalibrator>"
                    .formatted(criteria(selectors), calibrator()));
    return (random.nextInt(5) == 0
            ? ""
            : "<DefaultCalibrator>" + calibrator() + "</DefaultCalibrator>")
        + (contexts.isEmpty()
            ? ""
            : "<ContextCalibratorList>" + contexts + "</ContextCalibratorList>");
  }

  private String calibrator() {
    AtomicInteger next = new AtomicInteger();
    return switch (random.nextInt(5)) {
      case 0, 1 ->
          "<PolynomialCalibrator>%s</PolynomialCalibrator>"
              .formatted(
                  several(
                      1,
                      4,
                      () ->
                          "<Term exponent='%d' coefficient='%s'/>"
                              .formatted(
                                  next.getAndAdd(random.nextInt(1, 3)),
                                  random.nextInt(1, 999) / 100.0)));
      case 2, 3 ->
          "<SplineCalibrator order='1' extrapolate='true'>%s</SplineCalibrator>"
              .formatted(
                  several(
                      2,
                      5,
                      () ->
                          "<SplinePoint raw='%d' calibrated='%d'/>"
                              .formatted(
                                  next.addAndGet(random.nextInt(1, 80)) - 20,
                                  random.nextInt(-99, 99))));
      default -> "<MathOperationCalibrator>" + formula(3) + "</MathOperationCalibrator>";
    };
  }

  /** What swings wildly is given only the raw value, so that a last bit cannot grow. */
  private String formula(int depth) {
    String raw = "<ThisParameterOperand/>";
    Function<String, String> operator = name -> "<Operator>" + name + "</Operator>";
    Supplier<String> value =
        () -> "<ValueOperand>" + random.nextInt(1, 40) / 4.0 + "</ValueOperand>";
    return switch (random.nextInt(depth == 0 ? 4 : 8)) {
      case 0 -> value.get();
      case 1 -> raw;
      case 2 ->
          raw
              + operator.apply(
                  oneOf(
                      "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "ln",
                      "log", "e^x", "1/x"));
      case 3 ->
          raw
              + value.get()
              + operator.apply(oneOf("%", "^", "y^x", "&lt;&lt;", "&gt;&gt;", "&amp;", "|"))
              + value.get()
              + operator.apply("*");
      case 4 ->
          formula(depth - 1)
              + oneOf(
                  operator.apply("abs"),
                  operator.apply("dup") + operator.apply("*"),
                  raw + operator.apply("drop"));
      case 5 ->
          formula(depth - 1)
              + formula(depth - 1)
              + operator.apply("over")
              + operator.apply("*")
              + operator.apply("+");
      default ->
          formula(depth - 1)
              + formula(depth - 1)
              + oneOf("", operator.apply("swap"))
              + operator.apply(oneOf("+", "-", "*", "/"));
    };
  }

  /** A type of whole bytes that starts on one. {@code counts} are sure to be in the packet. */
  String whole(List<Selector> selectors, List<Selector> counts, int depth) {
    return switch (random.nextInt(depth > 1 ? 6 : 9)) {
      case 0, 1, 2 -> integer(8 * random.nextInt(1, 9), selectors);
      case 3 ->
          add(
              "Float",
              "sizeInBits='64'",
              "<FloatDataEncoding %s %s>%s</FloatDataEncoding>"
                  .formatted(
                      oneOf(
                          "sizeInBits='32'",
                          "sizeInBits='64'",
                          "sizeInBits='32' encoding='MILSTD_1750A'"),
                      order(),
                      ""));
      case 4 ->
          add(
              "Binary",
              "",
              "<BinaryDataEncoding><SizeInBits>"
                  + size(counts, 8, 8)
                  + "</SizeInBits></BinaryDataEncoding>");
      case 5 ->
          add(
              "String",
              "",
              "<StringDataEncoding encoding='%s'>%s</StringDataEncoding>"
                  .formatted(oneOf("UTF-8", "US-ASCII", "ISO-8859-1"), string(counts)));
      case 6, 7 ->
          add(
              "Array",
              "arrayTypeRef='"
                  + (random.nextBoolean()
                      ? integer(8 * random.nextInt(1, 4), selectors)
                      : aggregate(selectors, counts, depth))
                  + "'",
              "<DimensionList>%s</DimensionList>"
                  .formatted(
                      several(
                          1,
                          2,
                          () ->
                              "<Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex>%s</EndingIndex></Dimension>"
                                  .formatted(size(counts, 1, 0)))));
      default -> aggregate(selectors, counts, depth);
    };
  }

  private String aggregate(List<Selector> selectors, List<Selector> counts, int depth) {
    AtomicInteger next = new AtomicInteger();
    Function<String, String> member =
        type -> "<Member name='m%d' typeRef='%s'/>".formatted(next.incrementAndGet(), type);
    int bits = random.nextInt(1, 16);
    return add(
        "Aggregate",
        "",
        "<MemberList>"
            + several(
                1,
                3,
                () ->
                    random.nextInt(3) > 0
                        ? member.apply(whole(selectors, counts, depth + 1))
                        : member.apply(integer(bits, selectors))
                            + member.apply(integer(16 - bits, selectors)))
            + "</MemberList>");
  }

  private String string(List<Selector> counts) {
    String end = "<TerminationChar>" + oneOf("00", "01") + "</TerminationChar>";
    String fixed = "<Fixed><FixedValue>" + 8 * random.nextInt(1, 9) + "</FixedValue></Fixed>";
    String unsized =
        "<DynamicValue><ParameterInstanceRef parameterRef='_yamcs_ignore'/></DynamicValue>";
    String variable = "<Variable maxSizeInBits='8000'>%s</Variable>";
    return switch (random.nextInt(counts.isEmpty() ? 3 : 4)) {
      case 0 -> "<SizeInBits>" + fixed + oneOf("", end) + "</SizeInBits>";
      case 1 -> variable.formatted(unsized + end);
      case 2 -> variable.formatted(unsized + "<LeadingSize sizeInBitsOfSizeTag='8'/>");
      default -> variable.formatted(dynamic(counts, 8, 8) + oneOf("", end));
    };
  }

  /** From {@code least}, in up to three steps of {@code unit}. */
  String size(List<Selector> counts, int unit, int least) {
    return counts.isEmpty() || random.nextBoolean()
        ? "<FixedValue>" + (least + unit * random.nextInt(3)) + "</FixedValue>"
        : dynamic(counts, unit, least);
  }

  private String dynamic(List<Selector> counts, int unit, int least) {
    Selector count = oneOf(counts);
    return "<DynamicValue><ParameterInstanceRef parameterRef='%s' useCalibratedValue='%s'/><LinearAdjustment slope='%d' intercept='%d'/></DynamicValue>"
        .formatted(count.name, !count.hasLabels && random.nextBoolean(), unit, least);
  }

  String criteria(List<Selector> selectors) {
    String comparison =
        "<Comparison parameterRef='%s' useCalibratedValue='%s' comparisonOperator='%s' value='%s'/>";
    String condition =
        "<Condition><ParameterInstanceRef parameterRef='%s' useCalibratedValue='%s'/><ComparisonOperator>%s</ComparisonOperator><Value>%s</Value></Condition>";
    return switch (random.nextInt(5)) {
      case 0 ->
          "<ComparisonList>"
              + several(1, 2, () -> test(comparison, selectors))
              + "</ComparisonList>";
      case 1 ->
          "<BooleanExpression><ORedConditions>%s</ORedConditions></BooleanExpression>"
              .formatted(
                  several(
                      2,
                      3,
                      () ->
                          random.nextBoolean()
                              ? test(condition, selectors)
                              : "<ANDedConditions>"
                                  + several(2, 2, () -> test(condition, selectors))
                                  + "</ANDedConditions>"));
      default -> test(comparison, selectors);
    };
  }

  private String test(String form, List<Selector> selectors) {
    Selector selector = oneOf(selectors);
    boolean calibrated = random.nextBoolean();
    return selector.hasLabels && calibrated
        ? form.formatted(selector.name, true, oneOf("==", "!="), oneOf("L0", "L1"))
        : form.formatted(selector.name, calibrated, oneOf(OPERATORS), random.nextInt(4));
  }
}
