package pdgs.mission.file;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pdgs.base.Text;
import pdgs.mission.Catalogue;
import pdgs.mission.PacketType;
import pdgs.mission.Quantity;
import pdgs.mission.SampleTime;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Layout;

/** A layout's fields that are in every packet of every version, to check names against. */
record SourceFields(Layout layout, List<PacketType> versions) {
  static SourceFields of(Node node, Catalogue catalogue) {
    return named(node.get("layout"), catalogue);
  }

  static SourceFields named(Node layout, Catalogue catalogue) {
    String name =
        layout.oneOf(
            "layout", catalogue.types().stream().map(type -> type.layout().name()).toList());
    return new SourceFields(
        catalogue.type(name).orElseThrow().layout(),
        catalogue.types().stream().filter(type -> type.isVersionOf(name)).toList());
  }

  Stream<String> names() {
    return versions.stream().map(type -> type.layout().name()).distinct();
  }

  private String field(Node node, String what, Predicate<FieldType> usable, List<String> others) {
    for (PacketType version : versions) {
      Stream<String> own =
          version.layout().fields().stream()
              .filter(field -> usable.test(field.type()) && !field.isOptional())
              .map(Field::name);
      node.oneOf(what, Stream.concat(own, others.stream()).toList());
    }
    return node.asWord();
  }

  SampleTime time(Node source, long maxDelayNs) {
    boolean inHeader = versions.stream().anyMatch(PacketType::hasTime);
    String name =
        field(
            source.get("time"),
            "time field",
            FieldType.Time.class::isInstance,
            inHeader ? List.of("time") : List.of());
    return new SampleTime(
        name,
        maxDelayNs,
        layout
            .field(name)
            .map(field -> field.type() instanceof FieldType.Time time && time.onBoardClock())
            .orElse(true));
  }

  String number(Node node) {
    return field(
        node,
        "number field",
        type ->
            type instanceof FieldType.Numeric number
                && !(number.calibration() instanceof Calibration.Contextual contexts
                    && !contexts.isByTime()),
        List.of());
  }

  List<String> numbers(Node node, int size) {
    return node.asList(size).stream().map(this::number).toList();
  }

  /** Three fields, in units that can be converted. */
  List<String> vector(Node node, Quantity quantity) {
    return node.asList(3).stream().map(part -> measure(part, quantity)).toList();
  }

  String measure(Node node, Quantity quantity) {
    String name = number(node);
    for (PacketType version : versions) {
      checkUnit(node, version.layout().field(name).orElseThrow().unit(), quantity);
    }
    return name;
  }

  static void checkUnit(Node field, String unit, Quantity quantity) {
    if (Double.isNaN(quantity.factor(unit))) {
      throw field.error(
          "the unit of "
              + field.asWord()
              + ", '"
              + Text.shortened(unit)
              + "', is no known unit of "
              + Text.lower(quantity.name())
              + "; under calibrations, give it one such as "
              + quantity.examples());
    }
  }

  List<Condition> conditions(Node parent, String key) {
    parent.section(key).forEach((name, value) -> number(value.key(name)));
    return FieldReader.conditions(parent, key);
  }

  /**
   * The same, without those that a built-in mission sets on fields that this layout lacks. A file
   * that brings its own layout may be older than they are.
   */
  List<Condition> ownConditions(Node parent, String key) {
    Node kept = parent;
    for (Map.Entry<String, Node> condition : parent.section(key).entrySet()) {
      if (BuiltInMissions.has(condition.getValue().file()) && !has(condition.getKey())) {
        kept = kept.with(Map.of(key, kept.get(key).without(condition.getKey())));
      }
    }
    return conditions(kept, key);
  }

  private boolean has(String name) {
    return versions.stream()
        .flatMap(version -> version.layout().fields().stream())
        .anyMatch(field -> field.name().equals(name));
  }
}
