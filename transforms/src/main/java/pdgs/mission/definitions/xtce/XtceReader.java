package pdgs.mission.definitions.xtce;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Endianness;
import pdgs.base.Text;
import pdgs.mission.definitions.Definition;
import pdgs.mission.definitions.MissionContext;
import pdgs.mission.definitions.Names;
import pdgs.mission.definitions.Remarks;
import pdgs.mission.definitions.Skips;
import pdgs.mission.definitions.Source;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.LayoutRules;
import pdgs.mission.layout.Placement;
import pdgs.mission.layout.TimeRule;

/** Makes a definition of each container that can be a whole packet. */
final class XtceReader {
  /** Inheritance multiplies entries, so a file's size is no bound on them. */
  private static final int MAX_FIELDS = 1_000_000;

  private final SpaceSystems systems;
  private final MissionContext mission;
  private final Skips skips = new Skips();
  private final Remarks remarks = new Remarks();
  private final Set<Xml> parts = new HashSet<>();

  /**
   * The first bases of the containers that lie inside other packets. What derives from them is no
   * packet.
   */
  private final Set<Xml> innerRoots = new HashSet<>();

  private final FieldCount counts;
  private long fields;

  XtceReader(SpaceSystems systems, MissionContext mission) {
    this.systems = systems;
    this.mission = mission;
    counts = new FieldCount(systems);
  }

  /** The definitions of each source. */
  List<List<Definition>> read(List<Source> sources) {
    systems.sources.stream()
        .flatMap(List::stream)
        .flatMap(root -> systems.containers(root).stream())
        .forEach(this::noteUses);
    List<List<Xml>> packets = systems.sources.stream().map(this::packets).toList();
    fields = 0;
    List<List<Definition>> all =
        IntStream.range(0, packets.size())
            .mapToObj(i -> read(packets.get(i), sources.get(i)))
            .toList();
    if (all.stream().flatMap(List::stream).allMatch(Definition::isSkipped)) {
      throw skips.refusal(
          () ->
              systems
                  .sources
                  .get(0)
                  .get(0)
                  .error(
                      "no SequenceContainer describes a packet: each is empty, abstract, or part of another or of a cycle"));
    }
    remarks.report(mission.warnings());
    skips.report(mission.warnings());
    return all;
  }

  /** A reference that leads nowhere is reported by the packets that need it. */
  private void noteUses(Xml container) {
    for (Xml list : container.all("EntryList")) {
      for (Xml entry : list.all("ContainerRefEntry")) {
        systems
            .findContainer(entry)
            .ifPresent(
                part -> {
                  parts.add(part);
                  boolean startsPacket =
                      entry == list.content().get(0) && container.find("BaseContainer").isEmpty();
                  if (!startsPacket && root(part) != root(container)) {
                    innerRoots.add(root(part));
                  }
                });
      }
    }
  }

  private Xml root(Xml container) {
    return new Skips().attempt("", () -> systems.lineage(container).get(0)).orElse(container);
  }

  /** The containers that may be packets. Too many fields are refused before any is made. */
  private List<Xml> packets(List<Xml> roots) {
    List<Xml> packets = new ArrayList<>();
    for (Xml container :
        roots.stream().flatMap(root -> systems.containers(root).stream()).toList()) {
      if (!container.flag("abstract", false)
          && !innerRoots.contains(root(container))
          && (!parts.contains(container) || container.find("BaseContainer").isPresent())) {
        attempt(container, () -> size(container))
            .ifPresent(
                size -> {
                  packets.add(container);
                  count(size, container);
                });
      }
    }
    return packets;
  }

  private <T> Optional<T> attempt(Xml container, Supplier<T> work) {
    return skips.attempt(
        container.origin() + ": the container " + Text.shortened(container.attribute("name")),
        work);
  }

  private int size(Xml container) {
    int size = systems.lineage(container).stream().mapToInt(counts::of).sum();
    if (size > LayoutRules.MAX_FIELDS) {
      throw container.error(
          "a container may have "
              + LayoutRules.MAX_FIELDS
              + " entries at most, with their members");
    }
    return size;
  }

  private void count(long more, Xml container) {
    fields += more;
    if (fields > MAX_FIELDS) {
      throw container.error(
          "a file's containers may have " + Text.count(MAX_FIELDS, "field") + " in all");
    }
  }

  private List<Definition> read(List<Xml> packets, Source source) {
    Map<String, Long> namesakes =
        packets.stream().collect(Collectors.groupingBy(XtceReader::name, Collectors.counting()));
    boolean isOneTree =
        packets.stream().map(container -> SpaceSystems.path(container).get(0)).distinct().count()
            == 1;
    List<Definition> definitions = new ArrayList<>();
    for (Xml container : packets) {
      String name =
          namesakes.getOrDefault(name(container), 0L) == 1
              ? name(container)
              : qualifiedName(container, isOneTree ? 1 : 0);
      for (Definition definition :
          attempt(container, () -> definitions(container, name, source, false))
              .orElseGet(() -> skipped(container, source))) {
        definitions.add(definition);
        count(definition.fields().size(), container);
      }
    }
    return definitions;
  }

  private static String name(Xml container) {
    return Names.safe(container.attribute("name"));
  }

  private static String qualifiedName(Xml container, int sharedSteps) {
    return Names.safe(
        Stream.concat(
                SpaceSystems.path(container).stream().skip(sharedSteps),
                Stream.of(container.attribute("name")))
            .collect(Collectors.joining("_")));
  }

  /** What still knows a skipped container's packets, if its bases and criteria can be read. */
  private List<Definition> skipped(Xml container, Source source) {
    return container
            .find("BaseContainer")
            .flatMap(base -> base.find("RestrictionCriteria"))
            .isEmpty()
        ? List.of()
        : new Skips().attempt("", () -> definitions(container, "", source, true)).orElse(List.of());
  }

  /** One for each alternative of the criteria. */
  private List<Definition> definitions(
      Xml container, String name, Source source, boolean isSkipped) {
    Scope scope =
        new Scope(systems, mission.utc(), remarks, !Boolean.FALSE.equals(source.lowBitsFirst()));
    Entries entries = new Entries(scope);
    List<List<Condition>> matches = Criteria.ALWAYS;
    List<Xml> lineage = systems.lineage(container);
    Map<Xml, Scope.Known> inherited = Map.of();
    for (Xml each : lineage) {
      Scope before = scope.copy();
      inherited = Map.copyOf(before.known);
      if (!isSkipped || !each.equals(container)) {
        entries.add(each);
      }
      Xml criteria =
          each.find("BaseContainer")
              .flatMap(base -> base.allow("RestrictionCriteria").find("RestrictionCriteria"))
              .orElse(null);
      if (criteria != null) {
        // Criteria are on the base's parameters, but some files test the container's own.
        scope.known.forEach(before.known::putIfAbsent);
        matches = Criteria.both(matches, new Criteria(before).read(criteria), criteria);
      }
    }
    List<Field> all = entries.finish(container);
    if (source.lowBitsFirst() == null) {
      remarkOnBits(all, 0);
    }
    Placement placement = Placement.of(all, 0);
    matches.stream()
        .flatMap(List::stream)
        .filter(
            condition ->
                !(Optional.ofNullable(placement.fields().get(condition.field()))
                        .map(Placement.Placed::type)
                        .orElse(null)
                    instanceof FieldType.Numeric))
        .findFirst()
        .ifPresent(
            condition -> {
              throw container.unsupported(
                  "RestrictionCriteria on " + condition.field() + ", whose place varies,");
            });
    String doc =
        container.description().isEmpty() ? container.attribute("name") : container.description();
    List<String> names =
        lineage.stream().map(each -> each.origin() + " " + each.attribute("name")).toList();
    TimeRule time = XtceTimes.ofPacket(scope, inherited.keySet(), placement);
    return all.isEmpty()
        ? List.of()
        : matches.stream()
            .map(
                match ->
                    isSkipped
                        ? Definition.skipped(match, all, names, null, container.origin())
                        : new Definition(
                            name,
                            doc,
                            match,
                            all,
                            true,
                            names,
                            !systems.derived(container).isEmpty(),
                            false,
                            null,
                            time,
                            container.origin(),
                            false))
            .toList();
  }

  /**
   * Warns of little-endian fields that share a byte. Whatever varies in size is taken to be whole
   * bytes.
   */
  private void remarkOnBits(List<Field> fields, long firstBit) {
    long next = firstBit;
    for (Field field : fields) {
      long bit = field.at() == null ? next : field.at();
      if (field.type().leaf() instanceof FieldType.Group group) {
        remarkOnBits(group.fields(), bit);
      } else if (field.type().leaf() instanceof FieldType.Numeric number
          && number.order() == Endianness.Usual.LOW_BITS_FIRST
          && (bit | number.bits()) % 8 != 0) {
        remarks.add(
            field.origin(),
            field.name(),
            "is a little-endian bit field, which is read from each byte's lowest bit as in Yamcs, and not as in space_packet_parser; give little_endian_bits in a mission file to confirm or change that");
      }
      next = field.peek() ? next : bit + field.type().fixedBits().orElse(0);
    }
  }
}
