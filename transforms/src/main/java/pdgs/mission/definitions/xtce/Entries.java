package pdgs.mission.definitions.xtce;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.stream.Stream;
import pdgs.mission.definitions.Names;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.LayoutRules;
import pdgs.time.Utc;

/** Lays the entries of containers out as one list of fields. */
final class Entries {
  private static final long VARIES = -1;
  private static final int MAX_BIT = 1 << 27;

  /** Bounds the work where containers hold one another many times over. */
  private static final class Budget {
    int left = LayoutRules.MAX_FIELDS;
  }

  private final List<Field> fields = new ArrayList<>();
  private final Names names = new Names();
  private final Scope scope;
  private final Utc utc;
  private final Budget budget;
  private long position;
  private long furthest;

  Entries(Scope scope, Utc utc) {
    this(scope, utc, new Budget(), 0);
  }

  private Entries(Scope scope, Utc utc, Budget budget, long position) {
    this.scope = scope;
    this.utc = utc;
    this.budget = budget;
    this.position = position;
  }

  /** Adds a container's own entries. It starts where its bases do: with the packet. */
  void add(Xml container) {
    add(container, List.of(), 0, 0);
  }

  /** The fields. They end after the furthest one, which a location may have put before the last. */
  List<Field> finish(String origin) {
    if (position != VARIES && position < furthest) {
      append(Field.spare(new Expression.Constant(furthest - position), origin));
    }
    return fields;
  }

  private void add(Xml container, List<Condition> when, long start, int depth) {
    if (depth > SpaceSystems.MAX_INHERITANCE) {
      throw SpaceSystems.tooDeep(container);
    }
    container.allow("EntryList", "BaseContainer", "BinaryEncoding");
    // A container's size moves what follows it, but matters to nothing at the packet's end.
    container
        .find("BinaryEncoding")
        .ifPresent(
            encoding -> {
              if (DataEncodings.isLittleEndian(encoding.allow("SizeInBits"))
                  || (depth > 0 && encoding.find("SizeInBits").isPresent())) {
                throw encoding.unsupported();
              }
            });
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
            start,
            depth);
      }
    }
  }

  private void spend(Xml entry) {
    if (--budget.left < 0) {
      throw entry.error("a container may have " + LayoutRules.MAX_FIELDS + " entries at most");
    }
  }

  private void entry(Xml entry, List<Condition> outer, long start, int depth) {
    List<List<Condition>> alternatives =
        Criteria.both(
            List.of(outer),
            entry.find("IncludeCondition").map(new Criteria(scope)::read).orElse(Criteria.ALWAYS),
            entry);
    if (alternatives.isEmpty() || onlyRereadsTime(entry)) {
      return;
    }
    if (alternatives.size() != 1) {
      throw entry
          .get("IncludeCondition")
          .unsupported("an IncludeCondition with OR between different parameters");
    }
    List<Condition> when = alternatives.get(0);
    entry.find("LocationInContainerInBits").ifPresent(location -> move(location, when, start));
    Expression count =
        entry
            .find("RepeatEntry")
            .map(
                repeat -> new IntegerValues(scope).in(repeat.allow("Count", "Offset").get("Count")))
            .orElse(null);
    if (entry.tag.equals("ContainerRefEntry")) {
      Xml container = scope.systems.container(entry);
      if (container.find("BaseContainer").isPresent()) {
        throw entry.unsupported("a ContainerRefEntry to a container that has a BaseContainer");
      }
      if (count == null) {
        add(container, when, position, depth + 1);
        return;
      }
      Entries group = new Entries(scope.copy(), utc, budget, VARIES);
      group.add(container, List.of(), VARIES, depth + 1);
      appendNamed(
          repeated(
              Field.of(
                  container.attribute("name"),
                  container.description(),
                  "",
                  new FieldType.Group(group.fields),
                  entry.origin()),
              count,
              entry),
          when);
      return;
    }
    if (entry.tag.equals("IndirectParameterRefEntry")) {
      addIndirect(entry, when);
      return;
    }
    Xml parameter = scope.systems.parameter(entry);
    Xml type = scope.systems.type(parameter, "parameterTypeRef");
    Field field =
        new XtceTypes(scope, parameter, utc).field(type, entry.find("DimensionList").orElse(null));
    scope.known.put(
        parameter,
        new Scope.Known(
            appendNamed(count == null ? field : repeated(field, count, entry), when), type));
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
    // Any other number has no size, so its packet does not fit.
    append(
        Field.spare(
                new Expression.Lookup(
                    List.of(
                        new Expression.Lookup.Case(
                            List.of(Condition.oneOf(name, choices.keySet())), 0))),
                entry.origin())
            .placed(when, null, false));
    choices.forEach(
        (id, parameter) -> {
          spend(entry);
          appendNamed(
              new XtceTypes(scope, parameter, utc)
                  .field(scope.systems.type(parameter, "parameterTypeRef"), null),
              Stream.concat(when.stream(), Stream.of(Condition.is(name, id))).toList());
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

  private void move(Xml location, List<Condition> when, long start) {
    String from = location.attribute("referenceLocation", "previousEntry");
    boolean relative = from.equals("previousEntry");
    if (!relative && !from.equals("containerStart")) {
      throw location.unsupported("a location from " + from);
    }
    Expression offset = new IntegerValues(scope).in(location);
    OptionalLong fixed = offset.constant();
    long base = relative ? position : start;
    if (relative && fixed.orElse(0) >= 0) {
      if (fixed.orElse(1) != 0) {
        append(Field.spare(offset, location.origin()).placed(when, null, false));
      }
      return;
    }
    if (relative && base == VARIES) {
      append(Field.move(fixed.getAsLong(), location.origin()).placed(when, null, false));
      return;
    }
    if (base == VARIES) {
      throw location.unsupported("a location from the container's start, where that place varies,");
    }
    long bit = base + fixed.orElse(0);
    if (bit < 0 || bit > MAX_BIT) {
      throw location.error("the location is outside any packet");
    }
    if (fixed.isEmpty() || bit != position) {
      append(
          Field.spare(fixed.isPresent() ? new Expression.Constant(0) : offset, location.origin())
              .placed(when, (int) bit, false));
    }
  }

  private Field appendNamed(Field field, List<Condition> when) {
    Field named = names.claim(field).placed(when, null, false);
    append(named);
    return named;
  }

  private void append(Field field) {
    fields.add(field);
    long start = field.at() == null ? position : field.at();
    OptionalLong bits = field.type().fixedBits();
    position =
        start == VARIES || bits.isEmpty() || !field.when().isEmpty()
            ? VARIES
            : start + bits.getAsLong();
    furthest = Math.max(furthest, position);
  }
}
