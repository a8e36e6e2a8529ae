package pdgs.mission.definitions.mib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.definitions.Names;
import pdgs.mission.definitions.SizeExpressions;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Choice;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.mission.layout.LayoutRules;

/** Lays parameters out as the fields of one table or group, each from where the last one ended. */
final class ParameterFields {
  /**
   * How often a parameter comes, and when.
   *
   * @param strideBits from one occurrence's start to the next's; zero if they lie end to end
   */
  record Occurrences(int count, int strideBits, int offsetMs, int stepMs) {
    static final Occurrences ONE = new Occurrences(1, 0, 0, 0);
  }

  private static final int FIRST_PREAMBLE = 0x10;
  private static final int PREAMBLES_END = 0x30;

  final List<Field> fields = new ArrayList<>();
  final Names names = new Names();

  private final Mib mib;
  private final Parameters parameters;

  /** The field that holds each controlling parameter's raw value. */
  private final Map<String, String> scope;

  private final int depth;

  ParameterFields(Mib mib, Parameters parameters) {
    this(mib, parameters, new HashMap<>(), 0);
  }

  private ParameterFields(Mib mib, Parameters parameters, Map<String, String> scope, int depth) {
    this.mib = mib;
    this.parameters = parameters;
    this.scope = scope;
    this.depth = depth;
  }

  /** The fields of a group that starts here. */
  ParameterFields inner(MibRow row) {
    if (depth == LayoutRules.MAX_DEPTH) {
      throw row.error("groups may be nested " + LayoutRules.MAX_DEPTH + " deep at most");
    }
    return new ParameterFields(mib, parameters, new HashMap<>(scope), depth + 1);
  }

  /** Lets later fields refer to an integer's raw value, here or at a bit of the packet. */
  Optional<String> expose(MibRow pcf, @Nullable Integer at) {
    Numeric raw = TypeCodes.raw(pcf);
    if (raw == null || raw.form().isReal()) {
      return Optional.empty();
    }
    String name = internal(raw, at, pcf);
    scope.put(pcf.key("name"), name);
    return Optional.of(name);
  }

  private String internal(Numeric type, @Nullable Integer at, MibRow pcf) {
    Field field = Field.internal(depth + "_" + fields.size(), type, at, pcf.origin());
    fields.add(field);
    return field.name();
  }

  /**
   * Lays out some fields that are there only under a condition, and that later ones cannot refer
   * to.
   */
  void onlyIf(Condition condition, Runnable layOut) {
    Map<String, String> before = Map.copyOf(scope);
    int first = fields.size();
    try {
      layOut.run();
      fields.subList(first, fields.size()).replaceAll(field -> field.onlyIf(List.of(condition)));
    } catch (Failure fault) {
      fields.subList(first, fields.size()).clear();
      throw fault;
    } finally {
      scope.clear();
      scope.putAll(before);
    }
  }

  /** Notes where the fields so far end. */
  Expression mark(MibRow row) {
    fields.add(Field.computed(depth + "_" + fields.size(), SizeExpressions.HERE, row.origin()));
    return new Expression.Name(fields.get(fields.size() - 1).name());
  }

  void moveTo(long bit, MibRow row) {
    fields.add(Field.move(0, row.origin()).placed(List.of(), Math.toIntExact(bit), false));
  }

  void move(long bits, MibRow row) {
    if (bits != 0) {
      fields.add(Field.move(bits, row.origin()));
    }
  }

  /** Adds a parameter's columns, and moves past it. */
  void add(MibRow pcf, Occurrences occurrences) {
    int bits = TypeCodes.bits(pcf);
    if (bits == 0) {
      if (occurrences.count > 1) {
        throw pcf.error("a parameter of varying size cannot be supercommutated");
      }
      fields.add(Field.spare(addVarying(pcf, occurrences), pcf.origin()));
      return;
    }
    long span = span(pcf, occurrences);
    Numeric raw = TypeCodes.raw(pcf);
    FieldType value =
        raw == null
            ? new FieldType.Bytes(
                new Expression.Constant(bits / 8), pcf.whole("ptc") == TypeCodes.TEXT)
            : value(pcf, raw);
    if (value.fixedBits().orElse(0) == 0) {
      // Such a type does not see for itself that the packet is long enough.
      fields.add(Field.move(span, pcf.origin()).placed(List.of(), null, true));
    }
    Field column = column(pcf, "", value, occurrences, parameters.validity(pcf, scope));
    if (raw != null && isConverted(value)) {
      column = column(pcf, "_raw", raw, occurrences, List.of());
    }
    if (column.when().isEmpty() && column.type().fixedBits().orElse(0) == span) {
      fields.set(fields.size() - 1, column.placed(List.of(), null, false));
    } else {
      move(span, pcf);
    }
  }

  /** The bits from a parameter's start to its last occurrence's end. */
  static long span(MibRow pcf, Occurrences occurrences) {
    int bits = TypeCodes.bits(pcf);
    return bits
        + (occurrences.count - 1L) * (occurrences.strideBits == 0 ? bits : occurrences.strideBits);
  }

  private FieldType value(MibRow pcf, Numeric raw) {
    return switch ((int) pcf.whole("ptc")) {
      case TypeCodes.ABSOLUTE_TIME -> checked(TypeCodes.time(pcf, mib.mission.hasClock()), pcf);
      case TypeCodes.RELATIVE_TIME ->
          raw.calibrated(new Calibration.Linear(1, 1 << TypeCodes.fractionBits(pcf), 0));
      default -> parameters.calibrated(pcf, raw, scope);
    };
  }

  private FieldType checked(FieldType.Time time, MibRow pcf) {
    if (time.onBoardClock() && !mib.mission.hasClock()) {
      mib.remark(
          pcf,
          pcf.text("name"),
          "is a time whose epoch a database does not give, so it counts from 1980-01-06; give 'clock' in a mission file");
    }
    return time;
  }

  private static boolean isConverted(FieldType value) {
    return value instanceof Choice choice
        ? isConverted(choice.options().get(0).type())
        : !(value instanceof Numeric number) || number.calibration() != null;
  }

  /** Adds a column that takes no room. */
  private Field column(
      MibRow pcf, String suffix, FieldType type, Occurrences occurrences, List<Condition> when) {
    boolean isRaw = suffix.equals("_raw");
    String unit =
        isRaw ? "" : pcf.whole("ptc") == TypeCodes.RELATIVE_TIME ? "s" : parameters.unit(pcf);
    String doc = pcf.has("descr") ? pcf.text("descr") : pcf.text("name");
    Field field =
        Field.of(pcf.text("name") + suffix, isRaw ? doc + ", raw" : doc, unit, type, pcf.origin());
    if (suffix.isEmpty()) {
      field = field.limited(new MibLimits(mib, pcf, type, scope).read());
    }
    if (occurrences.count > 1) {
      int bits = TypeCodes.bits(pcf);
      int stride = occurrences.strideBits == 0 ? bits : occurrences.strideBits;
      field =
          field
              .repeated(
                  new Expression.Constant(occurrences.count),
                  stride == type.fixedBits().orElse(0) ? 0 : stride)
              .noted(Field.TIME_STEP_MS, Integer.toString(occurrences.stepMs));
    }
    if (occurrences.offsetMs != 0) {
      field = field.noted(Field.TIME_OFFSET_MS, Integer.toString(occurrences.offsetMs));
    }
    fields.add(names.claim(field).placed(when, null, true));
    return fields.get(fields.size() - 1);
  }

  /**
   * Adds the columns of a parameter whose size the packet gives, and returns the bits to move on.
   */
  private Expression addVarying(MibRow pcf, Occurrences once) {
    int ptc = (int) pcf.whole("ptc");
    if (ptc == TypeCodes.DEDUCED) {
      return addDeduced(pcf, once);
    }
    int prefixBits = ptc == TypeCodes.ABSOLUTE_TIME ? 8 : 8 * mib.source.lengthBytes();
    String prefix = internal(Numeric.plain(FieldType.Form.UNSIGNED, prefixBits), null, pcf);
    move(prefixBits, pcf);
    List<Condition> valid = parameters.validity(pcf, scope);
    if (ptc != TypeCodes.ABSOLUTE_TIME) {
      column(
          pcf,
          "",
          new FieldType.Bytes(new Expression.Name(prefix), ptc == TypeCodes.TEXT),
          once,
          valid);
      return SizeExpressions.times(new Expression.Name(prefix), 8);
    }
    List<Choice.Option> codes = new ArrayList<>();
    List<Expression.Lookup.Case> sizes = new ArrayList<>();
    for (int preamble = FIRST_PREAMBLE; preamble < PREAMBLES_END; preamble++) {
      List<Condition> when = List.of(Condition.is(prefix, preamble));
      codes.add(new Choice.Option(when, checked(TypeCodes.announced(preamble, pcf.origin()), pcf)));
      sizes.add(new Expression.Lookup.Case(when, TypeCodes.announcedBits(preamble)));
    }
    mib.spend(codes.size(), pcf);
    fields.add(
        Field.spare(new Expression.Lookup(sizes), pcf.origin()).placed(List.of(), null, true));
    column(pcf, "", new Choice(codes), once, valid);
    return new Expression.Lookup(sizes);
  }

  private Expression addDeduced(MibRow pcf, Occurrences once) {
    String selector = scope.get(pcf.key("related"));
    if (selector == null) {
      throw pcf.error(
          "a deduced parameter needs its related one, '"
              + Text.shortened(pcf.text("related"))
              + "', before it in the packet");
    }
    Deduction deduction = new Deduction(mib, parameters, selector, pcf);
    if (deduction.padding().constant().isEmpty()) {
      fields.add(Field.spare(deduction.padding(), pcf.origin()));
    }
    List<Condition> valid = parameters.validity(pcf, scope);
    if (!deduction.values.isEmpty()) {
      column(pcf, "", new Choice(deduction.values), once, valid);
      column(pcf, "_raw", new Choice(deduction.raws), once, List.of());
    }
    if (!deduction.others.isEmpty()) {
      column(
          pcf,
          "_bytes",
          new FieldType.Bytes(SizeExpressions.bytes(deduction.bits()), false),
          once,
          List.of(Condition.oneOf(selector, deduction.others)));
    }
    return deduction.bits();
  }
}
