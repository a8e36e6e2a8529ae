package pdgs.mission.definitions.xtce;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.mission.definitions.Names;
import pdgs.mission.definitions.SizeExpressions;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Form;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.mission.layout.LayoutRules;

/** Turns a parameter's type into that of a field, at one place in one container. */
final class XtceTypes {
  private final Scope scope;
  private final Xml parameter;

  private int members;

  XtceTypes(Scope scope, Xml parameter) {
    this.scope = scope;
    this.parameter = parameter;
  }

  /**
   * The field, under the parameter's own name. XTCE 1.1 gives an array's {@code dimensions} in its
   * entry.
   */
  Field field(Xml type, @Nullable Xml dimensions) {
    return field(parameter, Names.safe(parameter.attribute("name")), type, dimensions, 0);
  }

  private Field field(Xml named, String path, Xml type, @Nullable Xml dimensions, int depth) {
    if (depth > LayoutRules.MAX_DEPTH || ++members > LayoutRules.MAX_FIELDS) {
      throw type.error("the type holds itself, or is nested too deeply, or has too many members");
    }
    String doc = named.description().isEmpty() ? type.description() : named.description();
    if (type.tag.equals("ArrayParameterType")) {
      Field element =
          field(
              named,
              path,
              scope.systems.type(type.allow("DimensionList"), "arrayTypeRef"),
              null,
              depth + 1);
      List<Xml> all =
          (dimensions == null ? type.get("DimensionList") : dimensions)
              .allow("Dimension", "Size")
              .content();
      if (all.isEmpty() || all.size() > LayoutRules.MAX_DEPTH) {
        throw type.error("an array has 1 to " + LayoutRules.MAX_DEPTH + " dimensions");
      }
      for (int i = all.size() - 1; i >= 0; i--) {
        element = element.repeated(count(all.get(i)), 0);
      }
      return element;
    }
    FieldType own = type(type, path, depth);
    String unit =
        own instanceof FieldType.Bytes && !type.tag.matches("(String|Binary).*")
            ? ""
            : type.tag.endsWith("TimeParameterType")
                ? "s"
                : scope.systems.units.computeIfAbsent(type, XtceTypes::unit);
    return Field.of(named.attribute("name"), doc, unit, own, named.origin())
        .limited(new Alarms(scope, type, own).read(path));
  }

  /** Yamcs also takes a plain Size. */
  private Expression count(Xml dimension) {
    IntegerValues values = new IntegerValues(scope);
    if (dimension.tag.equals("Size")) {
      return values.in(dimension);
    }
    Expression count = SizeExpressions.plus(values.in(dimension.get("EndingIndex")), 1);
    Expression first = values.in(dimension.get("StartingIndex"));
    return first.constant().orElse(1) == 0 ? count : SizeExpressions.minus(count, first);
  }

  private static String unit(Xml type) {
    return type.all("UnitSet").stream()
        .flatMap(set -> set.all("Unit").stream())
        .map(
            unit ->
                unit.text()
                    + (unit.attribute("power", "1").matches("1(\\.0*)?")
                        ? ""
                        : "^" + unit.attribute("power")))
        .collect(Collectors.joining(" "));
  }

  /** A value that is sent as text or as binary data keeps that form, whatever its type. */
  private FieldType type(Xml type, String path, int depth) {
    Xml holder = type.find("Encoding").orElse(type);
    Xml text = holder.find("StringDataEncoding").orElse(null);
    Xml binary = holder.find("BinaryDataEncoding").orElse(null);
    if (text != null || binary != null) {
      holder.allow(
          "StringDataEncoding", "BinaryDataEncoding", "SizeRangeInCharacters", "EnumerationList");
      return text != null
          ? DataEncodings.string(text, scope)
          : DataEncodings.binary(requireNonNull(binary), scope);
    }
    return switch (type.tag) {
      case "IntegerParameterType",
          "FloatParameterType",
          "StringParameterType",
          "BinaryParameterType" ->
          number(type, encoding(type, "SizeRangeInCharacters"));
      case "EnumeratedParameterType" -> {
        Numeric raw = number(type, encoding(type, "EnumerationList"));
        yield isPlainInteger(raw)
            ? raw.named(scope.systems.labels.of(type.get("EnumerationList")))
            : raw;
      }
      case "BooleanParameterType" -> {
        Numeric raw = number(type, encoding(type));
        if (raw.form() == Form.SIGN_MAGNITUDE || raw.form() == Form.ONES_COMPLEMENT) {
          throw type.unsupported("a boolean in an encoding that has two zeros");
        }
        yield isPlainInteger(raw)
            ? new Numeric(Form.FLAG, raw.bits(), raw.order(), null, null, Map.of())
            : raw;
      }
      case "AbsoluteTimeParameterType", "RelativeTimeParameterType" -> XtceTimes.read(type, scope);
      case "AggregateParameterType" -> aggregate(type, path, depth);
      default -> throw type.unsupported();
    };
  }

  /** A member's size may come from one before it. */
  private FieldType aggregate(Xml type, String path, int depth) {
    Map<String, Scope.Known> outer = Map.copyOf(scope.siblings);
    scope.open = parameter;
    Names names = new Names();
    List<Field> fields = new ArrayList<>();
    for (Xml member : type.allow("MemberList").get("MemberList").allow("Member").all("Member")) {
      Xml its = scope.systems.type(member, "typeRef");
      Field field =
          names.claim(
              field(
                  member, path + "." + Names.safe(member.attribute("name")), its, null, depth + 1));
      fields.add(field);
      scope.siblings.put(member.attribute("name"), new Scope.Known(field, its));
    }
    scope.siblings.clear();
    scope.siblings.putAll(outer);
    scope.open = outer.isEmpty() ? null : parameter;
    return new FieldType.Group(fields);
  }

  private static Xml encoding(Xml type, String... others) {
    List<Xml> encodings =
        type.content().stream().filter(child -> !List.of(others).contains(child.tag)).toList();
    for (Xml child : encodings) {
      if (!child.tag.endsWith("DataEncoding")) {
        throw child.unsupported();
      }
    }
    if (encodings.size() != 1) {
      throw type.error(
          "'" + type.attribute("name") + "' is in a packet, so it needs one data encoding");
    }
    return encodings.get(0);
  }

  private static boolean isPlainInteger(Numeric number) {
    return !number.form().isReal() && number.calibration() == null;
  }

  private Numeric number(Xml type, Xml encoding) {
    Numeric number = DataEncodings.number(encoding, scope);
    Xml contexts = encoding.find("ContextCalibratorList").orElse(null);
    if (contexts == null) {
      return number;
    }
    Calibration otherwise =
        number.calibration() == null ? new Calibration.Linear(1, 1, 0) : number.calibration();
    Scope withSelf = scope.copy();
    withSelf.unclear.remove(parameter);
    withSelf.known.put(
        parameter,
        new Scope.Known(
            Field.of(
                Calibration.Contextual.SELF,
                "",
                "",
                number.calibrated(new Calibration.Contextual(List.of(), otherwise)),
                type.origin()),
            type));
    List<Calibration.Contextual.Case> cases = new ArrayList<>();
    for (Xml context : contexts.allow("ContextCalibrator").all("ContextCalibrator")) {
      Calibration calibration =
          DataEncodings.calibrator(context.allow("ContextMatch", "Calibrator").get("Calibrator"));
      new Criteria(withSelf)
          .read(context.get("ContextMatch"))
          .forEach(when -> cases.add(new Calibration.Contextual.Case(when, calibration)));
    }
    return number.calibrated(new Calibration.Contextual(cases, otherwise));
  }
}
