package pdgs.mission.file;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Document;
import pdgs.mission.PacketFormat;
import pdgs.mission.definitions.Definition;
import pdgs.mission.definitions.DefinitionFormat;
import pdgs.mission.definitions.Definitions;
import pdgs.mission.definitions.MissionContext;
import pdgs.mission.definitions.Source;
import pdgs.mission.layout.Layout;
import pdgs.mission.layout.LayoutRules;

/**
 * The definition files that a mission file names, and those laid over it.
 *
 * @param given the paths on the command line
 * @param files what each path holds
 */
record DefinitionFiles(List<String> given, Map<String, List<Document>> files)
    implements Serializable {
  private static final String KEY = "definitions";

  static DefinitionFiles read(Node mission, List<String> given, UserFiles user) {
    Map<String, List<Document>> files = new TreeMap<>();
    Stream.concat(
            mission.section(KEY).values().stream().map(node -> node.get("file").asText()),
            given.stream())
        .forEach(path -> files.computeIfAbsent(path, user::definitions));
    return new DefinitionFiles(given, files);
  }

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

  int version(Node file) {
    return entries(file).stream()
        .map(entry -> Definitions.formatOf(entry.source()))
        .distinct()
        .mapToInt(DefinitionFormat::version)
        .sum();
  }

  /** All that decides the layouts. A path does not, save for the name that it gives a table. */
  String canonical(Node file) {
    StringBuilder out = new StringBuilder();
    for (DefinitionEntry entry : entries(file)) {
      Source source = entry.source();
      int version = Definitions.formatOf(source).version();
      out.append(version == 0 ? "" : "version " + version);
      if (entry.tier() == 1) {
        out.append(source.name()).append(entry.keys().without("file").canonical());
      } else if (!Definitions.formatOf(source).namesPackets()) {
        out.append(source.name());
      }
      source
          .files()
          .forEach(
              each ->
                  out.append(source.isOneFile() ? "" : Source.stem(each.name()))
                      .append(each.text()));
    }
    return out.toString();
  }

  private List<DefinitionEntry> entries(Node file) {
    List<DefinitionEntry> entries = new ArrayList<>();
    file.section(KEY)
        .forEach(
            (name, node) -> {
              LayoutRules.checkName(name, node.keyOrigin());
              entries.add(entry(node.get("file").asText(), name, node, 1));
            });
    given.forEach(path -> entries.add(entry(path, Source.stem(path), Node.emptyMap(path), 2)));
    return entries;
  }

  private DefinitionEntry entry(String path, String name, Node keys, int tier) {
    keys.allow(
        "file",
        "apid",
        "packet",
        "table",
        "period",
        "valid_from",
        "valid_until",
        "time",
        "length_bytes",
        "little_endian_bits",
        "segments");
    int lengthBytes = keys.find("length_bytes").map(node -> node.asInt(1, 4)).orElse(1);
    Boolean lowBitsFirst =
        keys.find("little_endian_bits")
            .map(
                node ->
                    node.oneOf("order of bits", List.of("low_first", "high_first"))
                        .equals("low_first"))
            .orElse(null);
    return new DefinitionEntry(
        new Source(path, name, requireNonNull(files.get(path)), lengthBytes, lowBitsFirst),
        keys,
        tier);
  }

  /** A layout for each definition and each kind of packet that it may describe. */
  List<Layout> layouts(
      Node file, List<PacketFormat> formats, List<Layout> own, MissionContext context) {
    List<DefinitionEntry> entries = entries(file);
    IdentityHashMap<Source, List<Definition>> definitions = new IdentityHashMap<>();
    entries.stream()
        .map(DefinitionEntry::source)
        .collect(
            Collectors.groupingBy(Definitions::formatOf, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (format, sources) -> {
              Iterator<List<Definition>> read = format.read(sources, context).iterator();
              sources.forEach(source -> definitions.put(source, read.next()));
            });
    List<Layout> layouts = new ArrayList<>();
    for (int tier : new int[] {1, 2}) {
      Set<String> lower =
          Stream.concat(own.stream(), layouts.stream())
              .map(Layout::name)
              .collect(Collectors.toSet());
      entries.stream()
          .filter(entry -> entry.tier() == tier)
          .forEach(
              entry ->
                  layouts.addAll(
                      entry.layouts(
                          requireNonNull(definitions.get(entry.source())),
                          formats,
                          lower,
                          context)));
    }
    return layouts;
  }
}
