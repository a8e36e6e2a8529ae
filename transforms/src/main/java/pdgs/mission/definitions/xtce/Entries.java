package pdgs.mission.definitions.xtce;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.mission.definitions.Names;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.LayoutRules;

/** Lays the entries of containers out as one list of fields. */
final class Entries {
  /** Bounds the work where containers hold one another many times over. */
  private static final class Budget {
    int left = LayoutRules.MAX_FIELDS;
  }

  private final FieldRow row;
  private final Names names = new Names();

  /** The parameters that have been laid out, at any depth. */
  private final Set<Xml> read = new HashSet<>();

  private final Scope scope;
  private final Budget budget;

  Entries(Scope scope) {
    this(scope, new Budget(), new FieldRow(0));
  }

  private Entries(Scope scope, Budget budget, FieldRow row) {
    this.scope = scope;
    this.budget = budget;
    this.row = row;
  }

  /** Adds a container's own entries. It starts where its bases do: with the packet. */
  void add(Xml container) {
    add(container, List.of(), requireNonNull(row.packet), 0);
  }

  /** The fields. They end after the furthest one, which a location may have put before the last. */
  List<Field> finish(Xml container) {
    requireNonNull(row.packet).close(container, List.of());
    return row.fields;
  }

  private void add(Xml container, List<Condition> when, FieldRow.Span span, int depth) {
    if (depth > SpaceSystems.MAX_INHERITANCE) {
      throw SpaceSystems.tooDeep(container);
    }
    container.allow("EntryList", "BaseContainer", "BinaryEncoding");
    for (Xml encoding : container.all("BinaryEncoding")) {
      if (DataEncodings.isLittleEndian(encoding.allow("SizeInBits"))) {
        throw encoding.unsupported();
      }
    }
    for (Xml list : container.all("EntryList")) {
      for (Xml entry :
          list.allow(
                  "ParameterRefEntry",
                  "ArrayParameterRefEntry",
                  "ContainerRefEntry",
                  "IndirectParameterRefEntry")
              .content()) {
        spend(entry);
        entry(
            entry.allow(
                "LocationInContainerInBits",
                "RepeatEntry",
                "IncludeCondition",
                "DimensionList",
                "ParameterInstance"),
            when,
            span,
            depth);
      }
    }
  }

  private void spend(Xml entry) {
    if (--budget.left < 0) {
      throw entry.error("a container may have " + LayoutRules.MAX_FIELDS + " entries at most");
    }
  }

  /** The conditions for something inside what has {@code outer}; null if they never hold. */
  private @Nullable List<Condition> conditions(
      List<Condition> outer, Optional<Xml> criteria, Xml where) {
    List<List<Condition>> alternatives =
        criteria.map(new Criteria(scope)::read).orElse(Criteria.ALWAYS);
    return alternatives.isEmpty() ? null : Condition.both(outer, row.either(alternatives, where));
  }

  private void entry(Xml entry, List<Condition> outer, FieldRow.Span span, int depth) {
    List<Condition> when = conditions(outer, entry.find("IncludeCondition"), entry);
    if (when == null || onlyRereadsTime(entry)) {
      return;
    }
    entry.find("TimeAssociation").ifPresent(this::remarkOnTime);
    Expression count =
        entry
            .find("RepeatEntry")
            .map(
                repeat -> new IntegerValues(scope).in(repeat.allow("Count", "Offset").get("Count")))
            .orElse(null);
    if (entry.tag.equals("IndirectParameterRefEntry")) {
      move(entry, OptionalLong.empty(), when, span);
      addIndirect(entry, when);
    } else if (!entry.tag.equals("ContainerRefEntry")) {
      Xml parameter = scope.systems.parameter(entry);
      Xml type = scope.systems.type(parameter, "parameterTypeRef");
      Field field =
          new XtceTypes(scope, parameter).field(type, entry.find("DimensionList").orElse(null));
      field = count == null ? field : repeated(field, count, entry);
      move(entry, field.type().fixedBits(), when, span);
      note(parameter, new Scope.Known(addParameter(parameter, field, when), type));
    } else if (count == null) {
      move(entry, OptionalLong.empty(), when, span);
      include(scope.systems.container(entry), when, depth + 1);
    } else {
      Field list = repeated(group(entry, depth), count, entry);
      move(entry, list.type().fixedBits(), when, span);
      row.add(names.claim(list).onlyIf(when));
    }
  }

  private void remarkOnTime(Xml association) {
    scope.remarks.add(
        association.origin(),
        association.tag,
        "is not applied, so its samples have their packet's time");
  }

  private void move(Xml entry, OptionalLong bits, List<Condition> when, FieldRow.Span span) {
    entry
        .find("LocationInContainerInBits")
        .ifPresent(
            location -> span.move(location, new IntegerValues(scope).in(location), bits, when));
  }

  /**
   * As in Yamcs, an included container starts with its first base, and has all that derive from
   * that and match.
   */
  private void include(Xml container, List<Condition> when, int depth) {
    Xml root = scope.systems.lineage(container).get(0);
    FieldRow.Span span = row.open();
    addWithDerived(root, when, span, depth);
    Xml size =
        root.find("BinaryEncoding").flatMap(encoding -> encoding.find("SizeInBits")).orElse(null);
    if (size == null) {
      span.close(root, when);
    } else {
      span.moveTo(new IntegerValues(scope).in(size), size, when);
    }
  }

  private void addWithDerived(Xml container, List<Condition> when, FieldRow.Span span, int depth) {
    add(container, when, span, depth);
    List<Xml> derived = scope.systems.derived(container);
    Expression end = derived.size() > 1 ? row.here(container) : null;
    Map<Xml, List<Condition>> matching = new LinkedHashMap<>();
    for (Xml each : derived) {
      spend(each);
      List<Condition> own =
          conditions(
              when,
              each.get("BaseContainer").allow("RestrictionCriteria").find("RestrictionCriteria"),
              each);
      if (own != null) {
        matching.put(each, own);
      }
    }
    matching.forEach(
        (each, own) -> {
          if (end != null && each != derived.get(0)) {
            span.returnTo(end, each, own);
          }
          addWithDerived(each, own, span, depth + 1);
        });
  }

  /** One element of a repeated container. */
  private Field group(Xml entry, int depth) {
    Xml container = scope.systems.container(entry);
    Entries inner = element(container, depth);
    read.addAll(inner.read);
    scope.unclear.addAll(inner.read);
    // Until an element reads one of these, its latest instance is the previous element's.
    List<Field> fields =
        (inner.read.stream().anyMatch(scope.known::containsKey) ? element(container, depth) : inner)
            .row
            .fields;
    return Field.of(
        container.attribute("name"),
        container.description(),
        "",
        new FieldType.Group(fields),
        entry.origin());
  }

  private Entries element(Xml container, int depth) {
    Entries inner = new Entries(scope.copy(), budget, row.inner());
    inner.include(container, List.of(), depth + 1);
    return inner;
  }

  /**
   * Adds a parameter's column, which is null while it is not valid. Returns the field that has its
   * raw value.
   */
  private Field addParameter(Xml parameter, Field field, List<Condition> when) {
    read.add(parameter);
    Field column = names.claim(field).onlyIf(when);
    Xml properties = parameter.find("ParameterProperties").orElse(parameter);
    properties.find("TimeAssociation").ifPresent(this::remarkOnTime);
    Xml validity = properties.find("ValidityCondition").orElse(null);
    List<Condition> valid = validity == null ? when : valid(validity, column);
    if (valid.equals(when)) {
      row.add(column);
      return column;
    }
    row.add(column.placed(valid, null, true));
    Field raw =
        Field.internal(row.internalName(), (FieldType.Numeric) column.type(), null, column.origin())
            .placed(when, null, false);
    row.add(raw);
    return raw;
  }

  private List<Condition> valid(Xml validity, Field column) {
    try {
      if (!(column.type() instanceof FieldType.Numeric)) {
        throw validity.unsupported("one on what is no number");
      }
      return Condition.both(
          column.when(), row.either(new Criteria(scope).read(validity), validity));
    } catch (Failure fault) {
      scope.remarks.add(
          validity.origin(),
          "the ValidityCondition of " + column.name() + " (" + fault.getMessage() + ")",
          "is not applied, so invalid values are kept");
      return column.when();
    }
  }

  /**
   * References are to a parameter's latest instance, which may be any of several that have
   * conditions.
   */
  private void note(Xml parameter, Scope.Known latest) {
    Scope.Known earlier = scope.known.put(parameter, latest);
    Field field = latest.field();
    if (field.when().isEmpty()) {
      scope.unclear.remove(parameter);
      return;
    }
    if (earlier == null) {
      return;
    }
    if (!(field.type() instanceof FieldType.Numeric number)
        || number.form().isReal()
        || !(earlier.field().type() instanceof FieldType.Numeric)) {
      scope.unclear.add(parameter);
      return;
    }
    List<Field> instances = List.of(field, earlier.field());
    Expression value =
        new Expression.Lookup(
            instances.stream()
                .map(
                    each ->
                        new Expression.Lookup.Case(each.when(), new Expression.Name(each.name())))
                .toList());
    List<Condition> present = row.either(instances.stream().map(Field::when).toList(), parameter);
    scope.known.put(
        parameter,
        new Scope.Known(
            field.withName(row.compute(value, parameter).name()).placed(present, null, false),
            latest.type()));
  }

  /** Each parameter that an earlier one can name is a column, which is null unless it is named. */
  private void addIndirect(Xml entry, List<Condition> when) {
    Scope.Known selector = scope.integer(entry.get("ParameterInstance"));
    if (entry.find("RepeatEntry").isPresent()
        || !(selector.field().type() instanceof FieldType.Numeric number)
        || number.calibration() != null
        || selector.field().type().hasNames()) {
      throw entry.unsupported(
          "an indirect entry that is repeated, or is chosen by a calibrated value or a label,");
    }
    String name = selector.field().name();
    SortedMap<Long, Xml> choices = scope.systems.aliased(entry);
    row.add(Field.needs(Condition.oneOf(name, choices.keySet()), entry.origin()).onlyIf(when));
    choices.forEach(
        (id, parameter) -> {
          spend(entry);
          Field field =
              new XtceTypes(scope, parameter)
                  .field(scope.systems.type(parameter, "parameterTypeRef"), null);
          addParameter(parameter, field, Condition.both(when, List.of(Condition.is(name, id))));
          scope.unclear.add(parameter);
        });
  }

  /** Yamcs's files step back over a time code's own parameters, for its Java to decode them. */
  private boolean onlyRereadsTime(Xml entry) {
    boolean stepsBack =
        entry.tag.equals("ParameterRefEntry")
            && entry
                .find("LocationInContainerInBits")
                .filter(
                    location ->
                        location
                            .attribute("referenceLocation", "previousEntry")
                            .equals("previousEntry"))
                .flatMap(location -> location.find("FixedValue"))
                .filter(value -> value.text().startsWith("-"))
                .isPresent();
    return stepsBack
        && scope
            .systems
            .type(scope.systems.parameter(entry), "parameterTypeRef")
            .find("Encoding")
            .flatMap(encoding -> encoding.find("BinaryDataEncoding"))
            .flatMap(binary -> binary.find("FromBinaryTransformAlgorithm"))
            .flatMap(algorithm -> algorithm.find("AlgorithmText"))
            .filter(text -> text.text().contains("org.yamcs.algo.TimeBinaryDecoder"))
            .isPresent();
  }

  private Field repeated(Field field, Expression count, Xml entry) {
    Xml offset = entry.get("RepeatEntry").find("Offset").orElse(null);
    long gap = offset == null ? 0 : new IntegerValues(scope).in(offset).constant().orElse(-1);
    if (gap != 0 && (gap < 0 || field.type().fixedBits().isEmpty())) {
      throw entry.unsupported(
          "an Offset between repeated entries that varies, or whose size does,");
    }
    return field.repeated(count, gap == 0 ? 0 : gap + field.type().fixedBits().orElseThrow());
  }
}
