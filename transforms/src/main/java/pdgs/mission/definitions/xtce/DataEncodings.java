package pdgs.mission.definitions.xtce;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pdgs.base.Endianness;
import pdgs.base.Text;
import pdgs.mission.definitions.SizeExpressions;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Form;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.mission.layout.TextForm;

/** Reads XTCE's data encodings and calibrators. */
final class DataEncodings {
  private static final int MAX_EXPONENT = 32;

  private DataEncodings() {}

  /** A number, with its default calibrator. */
  static Numeric number(Xml encoding, Scope scope) {
    boolean real = encoding.tag.equals("FloatDataEncoding");
    if (!real && !encoding.tag.equals("IntegerDataEncoding")) {
      throw encoding.unsupported(encoding.tag + " for a number");
    }
    encoding.allow("DefaultCalibrator", "ContextCalibratorList", "ByteOrderList");
    String name = encoding.attribute("encoding", real ? "IEEE754" : "unsigned");
    // XTCE 1.1 misspells complement, and some tools write "signed".
    Form form =
        switch (Text.lower(name)) {
          case "unsigned" -> Form.UNSIGNED;
          case "twoscomplement", "twoscompliment", "signed" -> Form.SIGNED;
          case "signmagnitude" -> Form.SIGN_MAGNITUDE;
          case "onescomplement", "onescompliment" -> Form.ONES_COMPLEMENT;
          case "milstd_1750a", "mil-1750a" -> Form.MIL_1750A;
          case "ieee754", "ieee754_1985", "ieee-754" -> Form.FLOAT;
          default -> throw encoding.unsupported("the encoding " + name);
        };
    int bits =
        (int)
            encoding.whole(
                encoding.attribute("sizeInBits", real ? "32" : "8"), 1, Integer.MAX_VALUE);
    if (real != form.isReal()
        || bits > 64
        || (real && !(form == Form.FLOAT ? Set.of(16, 32, 64) : Set.of(32, 48)).contains(bits))) {
      throw encoding.unsupported(encoding.tag + " " + name + " of " + bits + " bits");
    }
    Endianness order =
        !isLittleEndian(encoding)
            ? Endianness.Usual.BIG
            : scope.lowBitsFirst
                ? Endianness.Usual.LOW_BITS_FIRST
                : bits > 8 ? Endianness.Usual.LITTLE : Endianness.Usual.BIG;
    if (order == Endianness.Usual.LITTLE && bits % 8 != 0) {
      throw encoding.unsupported(
          "a little-endian number of " + bits + " bits, with high bits first,");
    }
    return new Numeric(
        form,
        bits,
        order,
        encoding.find("DefaultCalibrator").map(DataEncodings::calibrator).orElse(null),
        null,
        Map.of());
  }

  static boolean isLittleEndian(Xml encoding) {
    if (!encoding
        .attribute("bitOrder", "mostSignificantBitFirst")
        .equals("mostSignificantBitFirst")) {
      throw encoding.unsupported("bitOrder " + encoding.attribute("bitOrder"));
    }
    String order =
        encoding
            .find("ByteOrderList")
            .map(
                list ->
                    list.all("Byte").stream()
                        .map(each -> each.attribute("byteSignificance"))
                        .collect(Collectors.joining(",")))
            .orElse(encoding.attribute("byteOrder", "mostSignificantByteFirst"))
            .replace(" ", "");
    int count = order.split(",", -1).length;
    if (order.equals("mostSignificantByteFirst")
        || order.equals(
            IntStream.range(0, count)
                .mapToObj(i -> String.valueOf(count - 1 - i))
                .collect(Collectors.joining(",")))) {
      return false;
    }
    if (order.equals("leastSignificantByteFirst")
        || order.equals(
            IntStream.range(0, count).mapToObj(String::valueOf).collect(Collectors.joining(",")))) {
      return true;
    }
    throw encoding.unsupported("the byte order " + order);
  }

  static Calibration calibrator(Xml holder) {
    Xml calibrator = holder.only();
    return switch (calibrator.tag) {
      case "PolynomialCalibrator" -> polynomial(calibrator);
      case "SplineCalibrator" -> spline(calibrator);
      case "MathOperationCalibrator" -> MathOperations.read(calibrator);
      default -> throw calibrator.unsupported();
    };
  }

  private static Calibration polynomial(Xml calibrator) {
    List<BigDecimal> terms = new ArrayList<>();
    for (Xml term : calibrator.allow("Term").all("Term")) {
      int exponent = (int) term.whole(term.attribute("exponent"), 0, MAX_EXPONENT);
      while (terms.size() <= exponent) {
        terms.add(BigDecimal.ZERO);
      }
      terms.set(exponent, terms.get(exponent).add(term.number(term.attribute("coefficient"))));
    }
    if (terms.isEmpty()) {
      throw calibrator.error("PolynomialCalibrator needs a Term");
    }
    return terms.size() == 2
        ? Calibration.Linear.of(terms.get(1), terms.get(0).doubleValue())
        : new Calibration.Polynomial(terms.stream().map(BigDecimal::doubleValue).toList());
  }

  private static Calibration spline(Xml calibrator) {
    long order = calibrator.whole(calibrator.attribute("order", "1"), 0, Integer.MAX_VALUE);
    if (order > 1) {
      throw calibrator.unsupported("a SplineCalibrator of order " + order);
    }
    List<Calibration.Spline.Point> points = new ArrayList<>();
    for (Xml point : calibrator.allow("SplinePoint").all("SplinePoint")) {
      if (point.attributes.containsKey("order")
          && point.whole(point.attribute("order"), 0, Integer.MAX_VALUE) != order) {
        throw point.unsupported("a SplinePoint with an order of its own");
      }
      points.add(
          new Calibration.Spline.Point(
              point.number(point.attribute("raw")).doubleValue(),
              point.number(point.attribute("calibrated")).doubleValue()));
    }
    points.sort(Comparator.comparingDouble(Calibration.Spline.Point::raw));
    if (points.size() < 2) {
      throw calibrator.error("SplineCalibrator needs two points at least");
    }
    return new Calibration.Spline(points, order == 0, calibrator.flag("extrapolate", false));
  }

  static FieldType binary(Xml encoding, Scope scope) {
    if (isLittleEndian(
        encoding.allow(
            "SizeInBits",
            "ByteOrderList",
            "FromBinaryTransformAlgorithm",
            "ToBinaryTransformAlgorithm"))) {
      throw encoding.unsupported("little-endian binary data");
    }
    Expression bits = new IntegerValues(scope).in(encoding.get("SizeInBits"));
    long fixed = bits.constant().orElse(0);
    if (fixed < 0) {
      throw encoding.unsupported("a size that only an algorithm knows");
    }
    return fixed % 8 != 0 && fixed > 0 && fixed < 64
        ? Numeric.plain(Form.UNSIGNED, (int) fixed)
        : new FieldType.Bytes(bytes(bits, encoding), false);
  }

  private static Expression bytes(Expression bits, Xml where) {
    if (bits.constant().orElse(0) % 8 != 0) {
      throw where.unsupported(where.tag + " that is not whole bytes");
    }
    return SizeExpressions.bytes(bits);
  }

  /**
   * In 1.1 the size, terminator and leading length are alternatives; later, the last two may lie in
   * a buffer of some size.
   */
  static FieldType string(Xml encoding, Scope scope) {
    Xml size =
        encoding
            .allow("SizeInBits", "Variable", "ByteOrderList")
            .find("Variable")
            .orElseGet(() -> encoding.get("SizeInBits"))
            .allow("Fixed", "DynamicValue", "DiscreteLookupList", "TerminationChar", "LeadingSize");
    IntegerValues values = new IntegerValues(scope);
    Optional<Expression> bits =
        size.find("Fixed")
            .map(values::in)
            .or(
                () ->
                    size.find("DynamicValue")
                        .or(() -> size.find("DiscreteLookupList"))
                        .filter(value -> !IntegerValues.isPlaceholder(value))
                        .map(values::of));
    String terminator =
        size.find("TerminationChar")
            .map(end -> end.text().isEmpty() ? "00" : end.text())
            .orElse("");
    int lengthBits =
        size.find("LeadingSize")
            .map(tag -> (int) tag.whole(tag.attribute("sizeInBitsOfSizeTag", "16"), 8, 32))
            .orElse(0);
    if (!terminator.matches("(\\p{XDigit}{2}){0,8}")
        || lengthBits % 8 != 0
        || (bits.isEmpty() && terminator.isEmpty() && lengthBits == 0)) {
      throw size.error(
          "a string needs a size, a TerminationChar in hexadecimal or a LeadingSize of whole bytes");
    }
    String name = encoding.attribute("encoding", "UTF-8").toUpperCase(Locale.ROOT);
    if (!name.matches("UTF-8|US-ASCII|ISO-8859-1|WINDOWS-1252|UTF-(16|32)(LE|BE)?")) {
      throw encoding.unsupported("the encoding " + name);
    }
    boolean little = isLittleEndian(encoding);
    if (little && lengthBits > 8) {
      throw encoding.unsupported("a little-endian LeadingSize");
    }
    Charset charset = Charset.forName(little && name.matches("UTF-(16|32)") ? name + "LE" : name);
    if (terminator.equals("00")) {
      terminator =
          terminator.repeat(name.startsWith("UTF-16") ? 2 : name.startsWith("UTF-32") ? 4 : 1);
    }
    return new FieldType.Bytes(
        bits.map(each -> bytes(each, encoding)).orElse(SizeExpressions.REST),
        true,
        new TextForm(charset, terminator, lengthBits, bits.isEmpty()));
  }
}
