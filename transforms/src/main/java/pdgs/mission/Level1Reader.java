package pdgs.mission;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pdgs.layout.Condition;
import pdgs.layout.Field;
import pdgs.layout.FieldType;
import pdgs.layout.Layout;
import pdgs.time.GpsTime;

/** Reads the parts of a mission file that level 1 needs. */
final class Level1Reader {
  static final int MAX_UNIT = 16;

  private Level1Reader() {}

  /** A layout's fields that are in every packet, to check names against. */
  private record Fields(Layout layout) {
    static Fields of(Node node, Catalogue catalogue) {
      return named(node.get("layout"), catalogue);
    }

    static Fields named(Node layout, Catalogue catalogue) {
      String name =
          layout.oneOf(
              "layout", catalogue.types().stream().map(type -> type.layout().name()).toList());
      return new Fields(catalogue.type(name).orElseThrow().layout());
    }

    private List<String> named(Class<? extends FieldType> type) {
      return layout.fields().stream()
          .filter(field -> type.isInstance(field.type()) && !field.isOptional())
          .map(Field::name)
          .toList();
    }

    String time(Node node) {
      return node.oneOf("time field", named(FieldType.Time.class));
    }

    String number(Node node) {
      return node.oneOf("number field", named(FieldType.Numeric.class));
    }

    List<String> numbers(Node node, int size) {
      return node.asList(size).stream().map(this::number).toList();
    }

    List<Condition> conditions(Node parent, String key) {
      parent.section(key).forEach((name, value) -> number(value.key(name)));
      return FieldReader.conditions(parent, key);
    }
  }

  static AttitudeSource attitude(Node node, Catalogue catalogue) {
    Fields fields =
        Fields.of(
            node.allow(
                "layout", "time", "quaternion", "rates", "rates_valid", "quality", "min_quality"),
            catalogue);
    return new AttitudeSource(
        fields.layout.name(),
        fields.time(node.get("time")),
        fields.numbers(node.get("quaternion"), 4),
        node.find("rates").map(rates -> fields.numbers(rates, 3)).orElse(List.of()),
        fields.conditions(node, "rates_valid"),
        node.find("quality").map(fields::number).orElse(null),
        node.find("min_quality").map(Node::asLong).orElse(Long.MIN_VALUE));
  }

  static OrbitSource orbit(Node node, Catalogue catalogue) {
    Fields fields =
        Fields.of(
            node.allow("layout", "time", "position", "velocity", "valid", "period"), catalogue);
    double period = node.get("period").asDouble();
    if (period < 0.001 || period > 600) {
      throw node.get("period").error("the period must lie from 0.001 to 600 seconds");
    }
    return new OrbitSource(
        fields.layout.name(),
        fields.time(node.get("time")),
        fields.numbers(node.get("position"), 3),
        fields.numbers(node.get("velocity"), 3),
        fields.conditions(node, "valid"),
        Math.round(period * GpsTime.SECOND));
  }

  static Map<String, Assembly> assemblies(Node file, Catalogue catalogue) {
    Map<String, Assembly> assemblies = new HashMap<>();
    file.section("assemblies")
        .forEach(
            (name, layouts) ->
                layouts
                    .asList()
                    .forEach(
                        layout ->
                            assemblies.put(
                                Fields.named(layout, catalogue).layout.name(),
                                layouts.key(name).asEnum("assembly", Assembly.class))));
    return assemblies;
  }

  static Map<Integer, StarTracker> starTrackers(Node file) {
    Map<Integer, StarTracker> trackers = new TreeMap<>();
    file.section("star_trackers")
        .forEach(
            (unit, node) ->
                trackers.put(
                    node.key(unit).asInt(1, MAX_UNIT),
                    new StarTracker(unitVector(node.allow("to_body").get("to_body"), 4))));
    return trackers;
  }

  /** Normalises what is of length 1 to the digits that a person would type. */
  private static List<Double> unitVector(Node node, int size) {
    List<Double> parts = node.asList(size).stream().map(Node::asDouble).toList();
    double norm = Math.sqrt(parts.stream().mapToDouble(part -> part * part).sum());
    if (Math.abs(norm - 1) > 1e-3) {
      throw node.error("expected a norm of 1, but found " + norm);
    }
    return parts.stream().map(part -> part / norm).toList();
  }
}
