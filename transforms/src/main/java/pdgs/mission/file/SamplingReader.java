package pdgs.mission.file;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.PacketType;
import pdgs.mission.Quantity;
import pdgs.mission.Sampling;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldPath;
import pdgs.mission.layout.FieldType;

/** Reads an instrument's {@code samples}, and holds them against its layouts. */
final class SamplingReader {
  private static final Pattern FIELD = Pattern.compile("[a-z_][\\w.]*");

  private final Node node;

  /** What says how many samples a packet has, and how many; -1 for a list whose length varies. */
  private final Map<String, Long> lengths = new LinkedHashMap<>();

  private SamplingReader(Node node) {
    this.node = node.allow("off_axis", "azimuth", "time", "count", "every", "when", "layouts");
  }

  /** A built-in mission's samples do not apply to layouts that the user has replaced. */
  static Optional<Sampling> read(Node node, List<PacketType> types, Consumer<String> warnings) {
    SamplingReader reader = new SamplingReader(node);
    try {
      return Optional.of(reader.read(types, warnings));
    } catch (Failure misfit) {
      if (BuiltInMissions.has(node.file())) {
        return Optional.empty();
      }
      throw misfit;
    }
  }

  private Sampling read(List<PacketType> types, Consumer<String> warnings) {
    Sampling.Angle offAxis = angle("off_axis");
    Sampling.Angle azimuth = angle("azimuth");
    node.find("count")
        .ifPresent(count -> lengths.put("count", (long) count.asInt(1, Sampling.MAX_COUNT)));
    int count = length(lengths);
    Optional<Node> steps =
        node.find("time")
            .filter(time -> time.text() == null)
            .map(time -> time.allow("offset", "step"));
    Optional<Node> timeField = node.find("time").filter(time -> time.text() != null);
    List<PacketType> located = located(types, warnings);
    for (PacketType type : located) {
      Map<String, Long> all = new LinkedHashMap<>(lengths);
      fields().forEach((key, name) -> check(key, name, type, all));
      length(all);
      if (all.isEmpty() && nanos(steps, "step") != 0) {
        throw node.error("a step needs the number of samples; add 'count'");
      }
    }
    Sampling samples =
        new Sampling(
            located.stream().map(type -> type.layout().name()).distinct().toList(),
            offAxis,
            azimuth,
            timeField.map(Node::asWord).orElse(null),
            nanos(steps, "offset"),
            nanos(steps, "step"),
            count,
            node.find("every").map(every -> every.asInt(1, Sampling.MAX_COUNT)).orElse(1),
            FieldReader.conditions(node, "when"));
    if (Math.abs(samples.offsetNs() + Math.max(0, count - 1) * samples.stepNs())
        > Sampling.MAX_DELAY) {
      throw node.get("time")
          .error(
              "the last sample is more than the limit of 600 seconds from its packet; the step is in seconds");
    }
    return samples;
  }

  private static long nanos(Optional<Node> steps, String key) {
    return steps
        .flatMap(each -> each.find(key))
        .map(
            value -> {
              boolean isNegative = value.asText().startsWith("-");
              double seconds =
                  isNegative
                      ? -value.key(value.asText().substring(1)).asSeconds()
                      : value.asSeconds();
              return Math.round(1e9 * Level1Reader.within(value, seconds, -600, 600, " seconds"));
            })
        .orElse(0L);
  }

  private Sampling.Angle angle(String key) {
    Node value = node.find(key).orElse(node.key("0"));
    if (isField(value)) {
      return new Sampling.Angle(value.asWord(), List.of());
    }
    if (value.text() != null) {
      return new Sampling.Angle(null, List.of(radians(key, value)));
    }
    List<Double> angles;
    if (value.items() != null) {
      if (value.asList().isEmpty() || value.asList().size() > Sampling.MAX_COUNT) {
        throw value.error(key + " must have 1 to " + Text.count(Sampling.MAX_COUNT, "angle"));
      }
      angles = value.asList().stream().map(each -> radians(key, each)).toList();
    } else {
      double from = radians(key, value.allow("from", "to", "count").get("from"));
      double to = radians(key, value.get("to"));
      int count = value.get("count").asInt(2, Sampling.MAX_COUNT);
      angles =
          IntStream.range(0, count).mapToObj(i -> from + (to - from) * i / (count - 1)).toList();
    }
    lengths.put(key, (long) angles.size());
    return new Sampling.Angle(null, angles);
  }

  private static boolean isField(Node value) {
    return value.text() != null && FIELD.matcher(value.asWord()).matches();
  }

  private static double radians(String key, Node value) {
    if (value.text() == null
        || !value.asWord().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?")) {
      throw value.error(
          key
              + ": expected a number of degrees, with no unit"
              + (value.text() == null
                  ? ""
                  : ", but found '" + Text.shortened(value.asText()) + "'"));
    }
    return Math.toRadians(
        Level1Reader.within(value, value.asDouble(), -720, 720, " degrees of " + key));
  }

  /** The keys that name fields, with those. */
  private Map<String, Node> fields() {
    Map<String, Node> named = new LinkedHashMap<>();
    for (String key : List.of("time", "off_axis", "azimuth")) {
      node.find(key)
          .filter(value -> key.equals("time") ? value.text() != null : isField(value))
          .ifPresent(value -> named.put(key, value));
    }
    return named;
  }

  /** The chosen layouts; or else all that have the fields, which one at least must. */
  private List<PacketType> located(List<PacketType> types, Consumer<String> warnings) {
    Optional<Node> chosen = node.find("layouts");
    List<String> names = types.stream().map(type -> type.layout().name()).toList();
    List<PacketType> wanted =
        chosen
            .map(
                list ->
                    list.asList().stream()
                        .map(name -> name.oneOf("layout of the instrument", names))
                        .flatMap(name -> types.stream().filter(type -> type.isVersionOf(name)))
                        .toList())
            .orElse(types);
    List<PacketType> fitting = new ArrayList<>();
    List<Failure> misfits = new ArrayList<>();
    for (PacketType type : wanted) {
      try {
        fields().forEach((key, name) -> path(key, name, type));
        node.section("when")
            .forEach((name, values) -> values.key(name).oneOf("number field", numbers(type)));
        fitting.add(type);
      } catch (Failure lacks) {
        misfits.add(
            new Failure(
                lacks.getMessage() + " (in the layout " + type.layout().name() + ")", lacks));
      }
    }
    if (!misfits.isEmpty() && (fitting.isEmpty() || chosen.isPresent())) {
      throw misfits.get(0);
    }
    misfits.forEach(
        misfit ->
            warnings.accept(
                misfit.getMessage()
                    + ", so its packets have no footprints; choose with samples.layouts"));
    return fitting;
  }

  private static List<String> numbers(PacketType type) {
    return Stream.concat(type.kind().format().header().stream(), type.layout().fields().stream())
        .filter(field -> field.type() instanceof FieldType.Numeric)
        .map(Field::name)
        .toList();
  }

  private static FieldPath path(String key, Node name, PacketType type) {
    boolean isTime = key.equals("time");
    Map<String, FieldPath> paths = FieldPath.of(type.layout());
    paths
        .values()
        .removeIf(
            path ->
                path.isOptional()
                    || !(isTime
                        ? path.type() instanceof FieldType.Time
                        : path.type() instanceof FieldType.Numeric));
    return requireNonNull(
        paths.get(name.oneOf(isTime ? "time field" : "number field for " + key, paths.keySet())));
  }

  private static void check(String key, Node name, PacketType type, Map<String, Long> lengths) {
    FieldPath path = path(key, name, type);
    if (!key.equals("time")) {
      SourceFields.checkUnit(name, path.last().unit(), Quantity.ANGLE);
    }
    if (path.isList()) {
      lengths.put(key + " (" + path.name() + ")", path.count().orElse(-1));
    }
  }

  /** The one length that is known, or 0. */
  private int length(Map<String, Long> all) {
    List<Map.Entry<String, Long>> known =
        all.entrySet().stream().filter(each -> each.getValue() >= 0).toList();
    if (known.stream().map(Map.Entry::getValue).distinct().count() > 1) {
      throw node.error(
          "the samples' lists have unequal lengths: "
              + known.stream()
                  .map(each -> each.getValue() + " by " + each.getKey())
                  .collect(Collectors.joining(", ")));
    }
    return known.isEmpty() ? 0 : known.get(0).getValue().intValue();
  }
}
