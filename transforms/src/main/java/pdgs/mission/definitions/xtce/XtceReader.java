package pdgs.mission.definitions.xtce;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Text;
import pdgs.mission.definitions.Definition;
import pdgs.mission.definitions.MissionContext;
import pdgs.mission.definitions.Names;
import pdgs.mission.definitions.Skips;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Field;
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
  private final Set<Xml> bases = new HashSet<>();
  private final Set<Xml> parts = new HashSet<>();
  private final FieldCount counts;
  private long fields;

  XtceReader(SpaceSystems systems, MissionContext mission) {
    this.systems = systems;
    this.mission = mission;
    counts = new FieldCount(systems);
  }

  /** The definitions of each source. */
  List<List<Definition>> read() {
    systems.sources.stream()
        .flatMap(List::stream)
        .flatMap(root -> systems.containers(root).stream())
        .forEach(this::noteUses);
    List<List<Xml>> packets = systems.sources.stream().map(this::packets).toList();
    fields = 0;
    List<List<Definition>> all = packets.stream().map(this::read).toList();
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
    skips.report(mission.warnings());
    return all;
  }

  /** A reference that leads nowhere is reported by the packets that need it. */
  private void noteUses(Xml container) {
    container.find("BaseContainer").flatMap(systems::findContainer).ifPresent(bases::add);
    container.all("EntryList").stream()
        .flatMap(list -> list.all("ContainerRefEntry").stream())
        .forEach(entry -> systems.findContainer(entry).ifPresent(parts::add));
  }

  /** The containers that may be packets. Too many fields are refused before any is made. */
  private List<Xml> packets(List<Xml> roots) {
    List<Xml> packets = new ArrayList<>();
    for (Xml container :
        roots.stream().flatMap(root -> systems.containers(root).stream()).toList()) {
      if (!container.flag("abstract", false)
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
    int size = lineage(container).stream().mapToInt(counts::of).sum();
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

  private List<Definition> read(List<Xml> packets) {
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
          attempt(container, () -> definitions(container, name, false))
              .orElseGet(() -> skipped(container))) {
        definitions.add(definition);
        count(definition.fields().size(), container);
      }
      systems.labels.checkTotal(container);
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

  /** A container after its bases. */
  private List<Xml> lineage(Xml container) {
    List<Xml> lineage = new ArrayList<>(List.of(container));
    while (lineage.get(0).find("BaseContainer").isPresent()) {
      if (lineage.size() > SpaceSystems.MAX_INHERITANCE) {
        throw SpaceSystems.tooDeep(container);
      }
      lineage.add(0, systems.container(lineage.get(0).get("BaseContainer")));
    }
    return lineage;
  }

  /** What still knows a skipped container's packets, if its bases and criteria can be read. */
  private List<Definition> skipped(Xml container) {
    return container
            .find("BaseContainer")
            .flatMap(base -> base.find("RestrictionCriteria"))
            .isEmpty()
        ? List.of()
        : new Skips().attempt("", () -> definitions(container, "", true)).orElse(List.of());
  }

  /** One for each alternative of the criteria. */
  private List<Definition> definitions(Xml container, String name, boolean isSkipped) {
    Scope scope = new Scope(systems);
    Entries entries = new Entries(scope, mission.utc());
    List<List<Condition>> matches = Criteria.ALWAYS;
    List<Xml> lineage = lineage(container);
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
    List<Field> all = entries.finish(container.origin());
    Placement placement = Placement.of(all, 0);
    matches.stream()
        .flatMap(List::stream)
        .filter(condition -> !placement.fields().containsKey(condition.field()))
        .findFirst()
        .ifPresent(
            condition -> {
              throw container.unsupported(
                  "RestrictionCriteria on " + condition.field() + ", whose place varies,");
            });
    String doc =
        container.description().isEmpty() ? container.attribute("name") : container.description();
    TimeRule time = XtceTimes.ofPacket(scope, inherited.keySet(), placement);
    return all.isEmpty()
        ? List.of()
        : matches.stream()
            .map(
                match ->
                    isSkipped
                        ? Definition.skipped(
                            match, all, lineage.size() - 1, null, container.origin())
                        : new Definition(
                            name,
                            doc,
                            match,
                            all,
                            true,
                            lineage.size() - 1,
                            bases.contains(container),
                            false,
                            null,
                            time,
                            container.origin(),
                            false))
            .toList();
  }
}
