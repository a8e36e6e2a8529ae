package pdgs.definitions.xtce;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Text;
import pdgs.definitions.Definition;
import pdgs.definitions.Names;
import pdgs.layout.Condition;
import pdgs.layout.Field;
import pdgs.layout.LayoutRules;
import pdgs.layout.Placement;
import pdgs.time.Utc;

/** Makes a definition of each container that can be a whole packet. */
record XtceReader(SpaceSystems systems, Utc utc) {
  /** Inheritance multiplies entries, so a file's size is no bound on them. */
  private static final int MAX_FIELDS = 1_000_000;

  List<Definition> read() {
    Set<Xml> bases = new HashSet<>();
    Set<Xml> parts = new HashSet<>();
    for (Xml container : systems.containers) {
      List<Xml> lineage = lineage(container);
      bases.addAll(lineage.subList(0, lineage.size() - 1));
      container
          .all("EntryList")
          .forEach(
              list ->
                  list.all("ContainerRefEntry")
                      .forEach(entry -> parts.add(systems.container(entry))));
    }
    List<Xml> packets =
        systems.containers.stream()
            .filter(
                container ->
                    !container.flag("abstract", false)
                        && (!parts.contains(container)
                            || container.find("BaseContainer").isPresent()))
            .toList();
    checkSize(packets);
    Map<String, Long> namesakes =
        packets.stream().collect(Collectors.groupingBy(XtceReader::name, Collectors.counting()));
    List<Definition> definitions = new ArrayList<>();
    long fields = 0;
    for (Xml container : packets) {
      String name =
          namesakes.getOrDefault(name(container), 0L) == 1
              ? name(container)
              : qualifiedName(container);
      for (Definition definition : definitions(container, name, bases.contains(container))) {
        definitions.add(definition);
        fields += definition.fields().size();
      }
      checkTotal(fields, container);
    }
    if (definitions.isEmpty()) {
      throw systems.root.error(
          "no SequenceContainer describes a packet: each is empty, abstract, or part of another or of a cycle");
    }
    return definitions;
  }

  /** Refuses too many fields before any is made. */
  private void checkSize(List<Xml> packets) {
    FieldCount counts = new FieldCount(systems);
    long total = 0;
    for (Xml container : packets) {
      int fields = lineage(container).stream().mapToInt(counts::of).sum();
      if (fields > LayoutRules.MAX_FIELDS) {
        throw container.error(
            "a container may have "
                + LayoutRules.MAX_FIELDS
                + " entries at most, with their members");
      }
      total += fields;
      checkTotal(total, container);
    }
  }

  private static void checkTotal(long fields, Xml container) {
    if (fields > MAX_FIELDS) {
      throw container.error(
          "a file's containers may have " + Text.count(MAX_FIELDS, "field") + " in all");
    }
  }

  private static String name(Xml container) {
    return Names.safe(container.attribute("name"));
  }

  private static String qualifiedName(Xml container) {
    return Names.safe(
        Stream.concat(
                SpaceSystems.path(container).stream().skip(1),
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

  /** One for each alternative of the criteria. */
  private List<Definition> definitions(Xml container, String name, boolean isBase) {
    Scope scope = new Scope(systems);
    Entries entries = new Entries(scope, utc);
    List<List<Condition>> matches = Criteria.ALWAYS;
    List<Xml> lineage = lineage(container);
    for (Xml each : lineage) {
      Scope before = scope.copy();
      entries.add(each);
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
    List<Field> fields = entries.finish(container.origin());
    Set<String> fixed = Placement.of(fields, 0).fields().keySet();
    matches.stream()
        .flatMap(List::stream)
        .filter(condition -> !fixed.contains(condition.field()))
        .findFirst()
        .ifPresent(
            condition -> {
              throw container.unsupported(
                  "RestrictionCriteria on " + condition.field() + ", whose place varies,");
            });
    String doc =
        container.description().isEmpty() ? container.attribute("name") : container.description();
    return fields.isEmpty()
        ? List.of()
        : matches.stream()
            .map(
                match ->
                    new Definition(
                        name,
                        doc,
                        match,
                        fields,
                        true,
                        lineage.size() - 1,
                        isBase,
                        false,
                        container.origin()))
            .toList();
  }
}
