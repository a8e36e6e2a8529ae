package pdgs.mission.file;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.OrbitFrame;
import pdgs.mission.AssemblyName;
import pdgs.mission.AttitudeLimits;
import pdgs.mission.AttitudeSource;
import pdgs.mission.Catalogue;
import pdgs.mission.OrbitNumberSource;
import pdgs.mission.OrbitReference;
import pdgs.mission.OrbitSource;
import pdgs.mission.Quantity;
import pdgs.mission.StarTracker;
import pdgs.mission.Synchronisation;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Reads the parts of a mission file that level 1 needs. */
final class Level1Reader {
  static final int MAX_UNIT = 16;

  /** Seconds that a sample may be from its packet. A solution's is under the 18 of GPS to UTC. */
  private static final double ATTITUDE_DELAY = 60;

  private static final double ORBIT_DELAY = 10;

  private Level1Reader() {}

  static AttitudeSource attitude(Node node, Catalogue catalogue) {
    SourceFields fields =
        SourceFields.of(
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
                "min_quality",
                "aberration_corrected",
                "max_gap",
                "max_rate",
                "max_acceleration",
                "max_bend",
                "nadir"),
            catalogue);
    return new AttitudeSource(
        fields.layout().name(),
        fields.time(node, maxDelay(node, ATTITUDE_DELAY)),
        fields.numbers(node.get("quaternion"), 4),
        fields.ownConditions(node, "valid"),
        node.find("norm_tolerance")
            .map(value -> within(value, value.asDouble(), 1e-9, 0.1, ""))
            .orElse(1e-5),
        node.find("rates").map(rates -> fields.vector(rates, Quantity.RATE)).orElse(List.of()),
        fields.conditions(node, "rates_valid"),
        node.find("quality").map(fields::number).orElse(null),
        node.find("min_quality").map(Node::asLong).orElse(Long.MIN_VALUE),
        aberrationCorrected(node, fields),
        limits(node),
        node.find("nadir")
            .map(word -> word.asEnum("nadir", OrbitFrame.Nadir.class))
            .orElse(OrbitFrame.Nadir.GEOCENTRIC));
  }

  private static long maxDelay(Node source, double usual) {
    return nanos(source.find("max_delay").map(value -> seconds(value, 1e-6, 1e9)).orElse(usual));
  }

  /** Conditions, or a truth value for all samples. */
  private static @Nullable List<Condition> aberrationCorrected(Node attitude, SourceFields fields) {
    String key = "aberration_corrected";
    if (attitude.find(key).map(Node::text).isPresent()) {
      return attitude.flag(key) ? List.of() : null;
    }
    return fields.ownConditions(attitude, key);
  }

  private static AttitudeLimits limits(Node attitude) {
    AttitudeLimits usual = AttitudeLimits.USUAL;
    return new AttitudeLimits(
        attitude
            .find("max_gap")
            .map(value -> nanos(seconds(value, 0, AttitudeLimits.MAX_GAP_SECONDS)))
            .orElse(null),
        attitude
            .find("max_rate")
            .map(
                value ->
                    Math.toRadians(
                        within(value, value.asDouble(), 0.001, 360, " degrees a second")))
            .orElse(usual.maxRate()),
        attitude
            .find("max_acceleration")
            .map(
                value ->
                    Math.toRadians(
                        within(value, value.asDouble(), 0.0001, 360, " degrees a second squared")))
            .orElse(usual.maxAcceleration()),
        attitude
            .find("max_bend")
            .map(
                value ->
                    Math.toRadians(within(value, value.asDouble(), 0, 3600, " arcseconds") / 3600))
            .orElse(usual.maxBend()));
  }

  /**
   * What a built-in mission says of layouts and headers that the user has replaced does not apply.
   */
  static Synchronisation synchronisation(Node node, Catalogue catalogue) {
    node.allow("layout", "computer", "units", "receiver_follows_computer", "receiver_delay");
    Optional<SourceFields> reports =
        (node.find("computer").isPresent()
                ? Optional.of(node.get("layout"))
                : Optional.<Node>empty())
            .filter(
                layout ->
                    !BuiltInMissions.has(layout.file())
                        || catalogue.type(layout.asWord()).isPresent())
            .map(layout -> SourceFields.named(layout, catalogue));
    List<Condition> computer =
        reports.map(fields -> fields.ownConditions(node, "computer")).orElse(List.of());
    node.section("units")
        .forEach(
            (name, value) -> {
              if (!BuiltInMissions.has(value.file())) {
                value
                    .key(name)
                    .oneOf(
                        "number field",
                        catalogue.types().stream()
                            .flatMap(
                                type ->
                                    Stream.concat(
                                        type.kind().format().header().stream(),
                                        type.layout().fields().stream()))
                            .filter(
                                field ->
                                    field.type() instanceof FieldType.Numeric
                                        && !field.isOptional())
                            .map(Field::name)
                            .distinct()
                            .toList());
              }
            });
    return new Synchronisation(
        computer.isEmpty() ? null : reports.orElseThrow().layout().name(),
        computer,
        FieldReader.conditions(node, "units"),
        node.find("receiver_follows_computer").isEmpty() || node.flag("receiver_follows_computer"),
        node.find("receiver_delay")
            .map(
                list ->
                    list.asList(2).stream()
                        .map(value -> within(value, value.asDouble(), -600, 600, " seconds"))
                        .sorted()
                        .toList())
            .orElse(List.of()));
  }

  static OrbitSource orbit(Node node, Catalogue catalogue) {
    SourceFields fields =
        SourceFields.of(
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
        fields.layout().name(),
        fields.time(node, maxDelay(node, ORBIT_DELAY + period)),
        fields.vector(node.get("position"), Quantity.POSITION),
        fields.vector(node.get("velocity"), Quantity.VELOCITY),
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

  static Optional<OrbitNumberSource> orbitNumber(Node node, Catalogue catalogue) {
    node.allow("layout", "number", "angle", "valid", "reference");
    if (node.asMap().keySet().equals(Set.of("reference"))) {
      return Optional.empty();
    }
    SourceFields fields = SourceFields.of(node, catalogue);
    return Optional.of(
        new OrbitNumberSource(
            fields.layout().name(),
            fields.number(node.get("number")),
            fields.measure(node.get("angle"), Quantity.ANGLE),
            fields.conditions(node, "valid")));
  }

  static List<OrbitReference> orbitReferences(Node node, Utc utc) {
    return node.find("reference").stream()
        .flatMap(list -> Timing.periods(list, utc).stream())
        .map(
            period -> {
              Node entry =
                  period
                      .entry()
                      .allow("number", "node_time", "period", "valid_from", "valid_until");
              return new OrbitReference(
                  entry.get("number").asInt(0, Integer.MAX_VALUE),
                  entry.get("node_time").asTime(time -> time.gpsNs(utc)),
                  entry.find("period").map(value -> seconds(value, 5000, 1e6)).orElse(0.0),
                  period.validity());
            })
        .toList();
  }

  private static double positive(Node node) {
    return within(node, node.asDouble(), 1e-6, 1e9, "");
  }

  private static double seconds(Node node, double least, double most) {
    return within(node, node.asSeconds(), least, most, " seconds");
  }

  static double within(Node node, double number, double least, double most, String unit) {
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
                            SourceFields.named(layout, catalogue)
                                .names()
                                .forEach(
                                    version ->
                                        assemblies.put(
                                            version,
                                            new AssemblyName(name, layouts.keyOrigin())))));
    return assemblies;
  }

  static Map<Integer, List<StarTracker>> starTrackers(Node file, Utc utc) {
    Map<Integer, List<StarTracker>> trackers = new TreeMap<>();
    file.section("star_trackers")
        .forEach(
            (unit, entries) ->
                trackers.put(
                    entries.key(unit).asInt(1, MAX_UNIT),
                    Timing.periods(entries, utc).stream().map(Level1Reader::starTracker).toList()));
    return trackers;
  }

  private static StarTracker starTracker(Timing.Period period) {
    Node node = period.entry().allow("to_body", "noise", "valid_from", "valid_until");
    return new StarTracker(
        unitVector(node.get("to_body"), 4),
        node.find("noise")
            .map(list -> list.asList(3).stream().map(Level1Reader::positive).toList())
            .orElse(StarTracker.USUAL_NOISE),
        period.validity());
  }

  /** Normalises what is of length 1 to the digits that a person would type. */
  static List<Double> unitVector(Node node, int size) {
    List<Double> parts = node.asList(size).stream().map(Node::asDouble).toList();
    double norm = Math.sqrt(parts.stream().mapToDouble(part -> part * part).sum());
    if (Math.abs(norm - 1) > 1e-3) {
      throw node.error("expected a norm of 1, but found " + norm);
    }
    return parts.stream().map(part -> part / norm).toList();
  }
}
