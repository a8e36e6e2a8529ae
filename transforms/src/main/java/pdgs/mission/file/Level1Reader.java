package pdgs.mission.file;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.mission.AssemblyName;
import pdgs.mission.AttitudeSource;
import pdgs.mission.Catalogue;
import pdgs.mission.LocatedInstrument;
import pdgs.mission.OrbitNumberSource;
import pdgs.mission.OrbitSource;
import pdgs.mission.PacketType;
import pdgs.mission.SampleTime;
import pdgs.mission.StarTracker;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Layout;
import pdgs.mission.layout.LayoutRules;
import pdgs.time.GpsTime;

/** Reads the parts of a mission file that level 1 needs. */
final class Level1Reader {
  static final int MAX_UNIT = 16;

  /** Seconds that a sample may be from its packet. A solution's is under the 18 of GPS to UTC. */
  private static final double ATTITUDE_DELAY = 60;

  private static final double ORBIT_DELAY = 10;

  private Level1Reader() {}

  /** A layout's fields that are in every packet of every version, to check names against. */
  private record Fields(Layout layout, List<PacketType> versions) {
    static Fields of(Node node, Catalogue catalogue) {
      return named(node.get("layout"), catalogue);
    }

    static Fields named(Node layout, Catalogue catalogue) {
      String name =
          layout.oneOf(
              "layout", catalogue.types().stream().map(type -> type.layout().name()).toList());
      return new Fields(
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

    SampleTime time(Node source, double usualDelay) {
      boolean inHeader = versions.stream().anyMatch(PacketType::hasTime);
      return new SampleTime(
          field(
              source.get("time"),
              "time field",
              FieldType.Time.class::isInstance,
              inHeader ? List.of("time") : List.of()),
          nanos(
              source.find("max_delay").map(value -> seconds(value, 1e-6, 1e9)).orElse(usualDelay)));
    }

    String number(Node node) {
      return field(
          node,
          "number field",
          type ->
              type instanceof FieldType.Numeric number
                  && !(number.calibration() instanceof Calibration.Contextual),
          List.of());
    }

    List<String> numbers(Node node, int size) {
      return node.asList(size).stream().map(this::number).toList();
    }

    List<Condition> conditions(Node parent, String key) {
      parent.section(key).forEach((name, value) -> number(value.key(name)));
      return FieldReader.conditions(parent, key);
    }

    /**
     * Without the conditions that a built-in mission sets on fields that this layout lacks. A file
     * that brings its own layout may be older than they are.
     */
    Node withoutForeign(Node parent, String key) {
      Node kept = parent;
      for (Map.Entry<String, Node> condition : parent.section(key).entrySet()) {
        if (BuiltInMissions.has(condition.getValue().file()) && !has(condition.getKey())) {
          kept = kept.with(Map.of(key, kept.get(key).without(condition.getKey())));
        }
      }
      return kept;
    }

    private boolean has(String name) {
      return versions.stream()
          .flatMap(version -> version.layout().fields().stream())
          .anyMatch(field -> field.name().equals(name));
    }
  }

  static AttitudeSource attitude(Node node, Catalogue catalogue) {
    Fields fields =
        Fields.of(
            node.allow(
                "layout",
                "time",
                "max_delay",
                "quaternion",
                "valid",
                "norm_tolerance",
                "rates",
                "rates_valid",
                "quality",
                "min_quality"),
            catalogue);
    return new AttitudeSource(
        fields.layout.name(),
        fields.time(node, ATTITUDE_DELAY),
        fields.numbers(node.get("quaternion"), 4),
        fields.conditions(fields.withoutForeign(node, "valid"), "valid"),
        node.find("norm_tolerance")
            .map(value -> within(value, value.asDouble(), 1e-9, 0.1, ""))
            .orElse(1e-5),
        node.find("rates").map(rates -> fields.numbers(rates, 3)).orElse(List.of()),
        fields.conditions(node, "rates_valid"),
        node.find("quality").map(fields::number).orElse(null),
        node.find("min_quality").map(Node::asLong).orElse(Long.MIN_VALUE));
  }

  static OrbitSource orbit(Node node, Catalogue catalogue) {
    Fields fields =
        Fields.of(
            node.allow(
                "layout",
                "time",
                "max_delay",
                "position",
                "velocity",
                "valid",
                "period",
                "max_residual",
                "max_gap",
                "frame_latitudes"),
            catalogue);
    double period = seconds(node.get("period"), 0.001, OrbitSource.MAX_PERIOD_SECONDS);
    return new OrbitSource(
        fields.layout.name(),
        fields.time(node, ORBIT_DELAY + period),
        fields.numbers(node.get("position"), 3),
        fields.numbers(node.get("velocity"), 3),
        fields.conditions(node, "valid"),
        nanos(period),
        node.find("max_residual")
            .map(Level1Reader::positive)
            .orElse(OrbitSource.USUAL_MAX_RESIDUAL),
        nanos(
            node.find("max_gap")
                .map(value -> seconds(value, 0, OrbitSource.MAX_GAP_SECONDS))
                .orElse((double) OrbitSource.USUAL_MAX_GAP_SECONDS)),
        node.find("frame_latitudes")
            .map(list -> list.asList(2).stream().map(Level1Reader::positive).sorted().toList())
            .orElse(List.of()));
  }

  static OrbitNumberSource orbitNumber(Node node, Catalogue catalogue) {
    Fields fields = Fields.of(node.allow("layout", "number", "angle", "valid"), catalogue);
    return new OrbitNumberSource(
        fields.layout.name(),
        fields.number(node.get("number")),
        fields.number(node.get("angle")),
        fields.conditions(node, "valid"));
  }

  static List<LocatedInstrument> instruments(Node file, Catalogue catalogue) {
    List<LocatedInstrument> instruments = new ArrayList<>();
    file.section("instruments")
        .forEach(
            (name, node) -> {
              LayoutRules.checkName(name, node.keyOrigin());
              instruments.add(
                  new LocatedInstrument(
                      name,
                      node.allow("layouts", "boresight").get("layouts").asList().stream()
                          .flatMap(layout -> Fields.named(layout, catalogue).names())
                          .toList(),
                      node.find("boresight")
                          .map(list -> unitVector(list, 3))
                          .map(xyz -> new Vector3D(xyz.get(0), xyz.get(1), xyz.get(2)))
                          .orElse(null)));
            });
    return instruments;
  }

  private static double positive(Node node) {
    return within(node, node.asDouble(), 1e-6, 1e9, "");
  }

  private static double seconds(Node node, double least, double most) {
    return within(node, node.asSeconds(), least, most, " seconds");
  }

  private static double within(Node node, double number, double least, double most, String unit) {
    if (number < least || number > most) {
      throw node.error(
          "expected a number from "
              + plain(least)
              + " to "
              + plain(most)
              + unit
              + ", but found "
              + node.asText());
    }
    return number;
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private static long nanos(double seconds) {
    return Math.round(seconds * GpsTime.SECOND);
  }

  static Map<String, AssemblyName> assemblies(Node file, Catalogue catalogue) {
    Map<String, AssemblyName> assemblies = new HashMap<>();
    file.section("assemblies")
        .forEach(
            (name, layouts) ->
                layouts.asList().stream()
                    // A file may have removed a built-in layout before any assembly named it.
                    .filter(
                        layout ->
                            !BuiltInMissions.has(layout.file())
                                || catalogue.type(layout.asWord()).isPresent())
                    .forEach(
                        layout ->
                            Fields.named(layout, catalogue)
                                .names()
                                .forEach(
                                    version ->
                                        assemblies.put(
                                            version,
                                            new AssemblyName(name, layouts.keyOrigin())))));
    return assemblies;
  }

  static Map<Integer, StarTracker> starTrackers(Node file) {
    Map<Integer, StarTracker> trackers = new TreeMap<>();
    file.section("star_trackers")
        .forEach(
            (unit, node) ->
                trackers.put(
                    node.key(unit).asInt(1, MAX_UNIT),
                    new StarTracker(
                        unitVector(node.allow("to_body", "noise").get("to_body"), 4),
                        node.find("noise")
                            .map(
                                list ->
                                    list.asList(3).stream().map(Level1Reader::positive).toList())
                            .orElse(StarTracker.USUAL_NOISE))));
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
