package pdgs.mission;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.definitions.Definition;
import pdgs.definitions.DefinitionFormat;
import pdgs.definitions.Definitions;
import pdgs.layout.Condition;
import pdgs.layout.Layout;
import pdgs.layout.LayoutRules;
import pdgs.layout.Placement;
import pdgs.layout.Validity;
import pdgs.storage.Location;
import pdgs.time.Utc;

/**
 * Makes layouts of the definition files that a mission file names, and of those laid over it.
 *
 * @param given the paths on the command line
 * @param texts by path
 */
record DefinitionFiles(List<String> given, Map<String, String> texts) {
  private static final String KEY = "definitions";
  private static final int PRIMARY_HEADER_BITS = 48;

  /** A mission file with its definitions' paths made whole, before it is merged with others. */
  static Node resolved(Node file, UnaryOperator<String> resolve) {
    Map<String, Node> changed = new LinkedHashMap<>();
    file.section(KEY)
        .forEach(
            (name, node) ->
                node.find("file")
                    .ifPresent(
                        path ->
                            changed.put(
                                name,
                                node.with(
                                    Map.of("file", path.key(resolve.apply(path.asText())))))));
    return changed.isEmpty() ? file : file.with(Map.of(KEY, file.get(KEY).with(changed)));
  }

  static List<String> paths(Node file, List<String> given) {
    return Stream.concat(
            file.section(KEY).values().stream().map(node -> node.get("file").asText()),
            given.stream())
        .toList();
  }

  /** All that decides the layouts. A path does not, save for the name that it gives a table. */
  String canonical(Node file) {
    StringBuilder out = new StringBuilder();
    file.section(KEY)
        .forEach(
            (name, node) ->
                out.append(name)
                    .append(node.without("file").canonical())
                    .append(text(node.get("file").asText())));
    given.forEach(
        path ->
            out.append(Definitions.formatOf(text(path)).namesPackets() ? "" : stem(path))
                .append(text(path)));
    return out.toString();
  }

  private String text(String path) {
    return requireNonNull(texts.get(path));
  }

  private static String stem(String path) {
    return new Location(path).name().replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** A layout for each definition and each kind of packet that it may describe. */
  List<Layout> layouts(Node file, List<PacketFormat> formats, List<Layout> own, Utc utc) {
    List<Layout> layouts = new ArrayList<>();
    Set<String> lower =
        own.stream().map(Layout::name).collect(Collectors.toCollection(HashSet::new));
    file.section(KEY)
        .forEach(
            (name, node) -> {
              LayoutRules.checkName(name, node.keyOrigin());
              node.allow("file", "apid", "packet", "table", "period", "valid_from", "valid_until");
              add(node.get("file").asText(), name, node, 1, formats, utc, lower, layouts);
            });
    layouts.forEach(layout -> lower.add(layout.name()));
    given.forEach(
        path -> add(path, stem(path), Node.emptyMap(path), 2, formats, utc, lower, layouts));
    return layouts;
  }

  private void add(
      String path,
      String name,
      Node node,
      int tier,
      List<PacketFormat> formats,
      Utc utc,
      Set<String> lower,
      List<Layout> layouts) {
    Validity validity = Timing.validity(node, utc);
    Optional<Condition> apid =
        node.find("apid")
            .map(
                list ->
                    Condition.oneOf(
                        "apid",
                        list.asList().stream().map(each -> each.asInt(0, 0xFFFF)).toList()));
    DefinitionFormat language = Definitions.formatOf(text(path));
    if (language.namesPackets() && node.find("table").isPresent()) {
      throw node.get("table")
          .error(
              "'table' has no meaning for "
                  + language.name()
                  + ", whose containers name the tables");
    }

    List<Definition> definitions = language.read(path, name, text(path), utc);
    Map<String, Node> periods = periods(node, definitions);
    for (PacketFormat format : kinds(node, formats, validity)) {
      for (Definition definition : definitions) {
        List<Condition> match = Stream.concat(apid.stream(), definition.match().stream()).toList();
        String unique = definition.name();
        // Level 1 finds layouts by name, and must still find the one that it meant.
        while (lower.contains(unique)) {
          unique += "_definition";
        }
        layouts.add(
            new Layout(
                unique,
                "tm_" + node.find("table").map(Node::asWord).orElse(definition.name()),
                definition.doc(),
                format.name(),
                match,
                Map.of(),
                definition.fieldsFor(format.checksum().size(), apid.isPresent()),
                definition.origin(),
                validity,
                Timing.period(Optional.ofNullable(periods.get(definition.name()))),
                new Layout.Imported(
                    definition.listsHeader() ? 0 : primaryHeaderBits(format),
                    tier,
                    definition.depth(),
                    match.isEmpty() || definition.isBase())));
      }
    }
  }

  /** One period for a file's only definition, or one for each that is named. */
  private static Map<String, Node> periods(Node node, List<Definition> definitions) {
    List<String> names = definitions.stream().map(Definition::name).distinct().toList();
    Node period = node.find("period").orElse(null);
    if (period != null && period.text() != null) {
      if (names.size() != 1) {
        throw period.error(
            "this file defines several packets; name each, as in 'period: {"
                + names.stream().findFirst().orElse("name")
                + ": 1}'");
      }
      return Map.of(names.get(0), period);
    }
    node.section("period").forEach((name, value) -> value.key(name).oneOf("container", names));
    return node.section("period");
  }

  private static List<PacketFormat> kinds(
      Node node, List<PacketFormat> formats, Validity validity) {
    Optional<String> named =
        node.find("packet")
            .map(
                kind ->
                    kind.oneOf(
                        "kind of packet", formats.stream().map(PacketFormat::name).toList()));
    List<PacketFormat> kinds =
        formats.stream()
            .filter(format -> named.map(format.name()::equals).orElse(!format.idle()))
            .toList();
    List<PacketFormat> timed =
        kinds.stream()
            .filter(
                format -> format.header().stream().anyMatch(field -> field.name().equals("time")))
            .toList();
    // With no timed kind, the catalogue says why a period cannot work.
    return validity.isBounded() && !timed.isEmpty() ? timed : kinds;
  }

  /** Where a kind is no space packet, all its header stands for the primary one. */
  private static int primaryHeaderBits(PacketFormat format) {
    Placement header = Placement.of(format.header(), 0);
    Probe apid = Probe.of(header, "apid");
    return apid != null && apid.bit() == 5 && apid.type().bits() == 11
        ? PRIMARY_HEADER_BITS
        : (int) header.end().orElse(0);
  }
}
