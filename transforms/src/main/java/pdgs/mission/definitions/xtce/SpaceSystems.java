package pdgs.mission.definitions.xtce;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;

/** The parameters, types and containers of some files, and what references to them mean. */
final class SpaceSystems {
  static final int MAX_INHERITANCE = 32;

  /** Only so many unknown names get a suggestion, as each is held against every known one. */
  private static final int MAX_SUGGESTIONS = 20;

  private record Key(String set, String name) {}

  /** An item's path stays apart from its name, since joining would copy a long one for each. */
  private record Item(List<String> path, Xml element, Xml root) {}

  private record Place(Key key, List<String> path) {}

  /** The root of each file, by the folder or other source that it came in. */
  final List<List<Xml>> sources;

  final Labels labels = new Labels();

  /** By type, so that its fields share one text. */
  final Map<Xml, String> units = new HashMap<>();

  private final Map<Xml, Xml> wholeTypes = new HashMap<>();
  private final Map<Xml, List<Xml>> containers = new HashMap<>();
  private final Map<Xml, Integer> sourceOf = new HashMap<>();
  private final Map<Place, List<Item>> byPlace = new LinkedHashMap<>();

  /** Made only once a reference is not found by its path, as it doubles the index. */
  private final Map<Key, List<Item>> byName = new HashMap<>();

  /** The containers that derive from each, in the order of their files. */
  private final Map<Xml, List<Xml>> derived = new HashMap<>();

  private final Aliases aliases = new Aliases();
  private int suggestions;

  SpaceSystems(List<List<Xml>> sources) {
    this.sources = sources;
    for (int source = 0; source < sources.size(); source++) {
      for (Xml root : sources.get(source)) {
        if (!root.tag.equals("SpaceSystem")) {
          throw root.error("this is not XTCE, which starts with SpaceSystem, but " + root.tag);
        }
        sourceOf.put(root, source);
        index(root, root);
      }
    }
    for (List<Xml> roots : sources) {
      for (Xml root : roots) {
        for (Xml container : containers(root)) {
          container
              .find("BaseContainer")
              .flatMap(this::findContainer)
              .ifPresent(
                  base -> derived.computeIfAbsent(base, any -> new ArrayList<>()).add(container));
        }
      }
    }
  }

  List<Xml> derived(Xml container) {
    return derived.getOrDefault(container, List.of());
  }

  /** A container after its bases. */
  List<Xml> lineage(Xml container) {
    List<Xml> lineage = new ArrayList<>(List.of(container));
    while (lineage.get(0).find("BaseContainer").isPresent()) {
      if (lineage.size() > MAX_INHERITANCE) {
        throw tooDeep(container);
      }
      lineage.add(0, container(lineage.get(0).get("BaseContainer")));
    }
    return lineage;
  }

  List<Xml> containers(Xml root) {
    return containers.getOrDefault(root, List.of());
  }

  private void index(Xml system, Xml root) {
    List<String> path = steps(path(system));
    for (Xml telemetry : system.all("TelemetryMetaData")) {
      for (String set : List.of("ParameterTypeSet", "ParameterSet", "ContainerSet")) {
        telemetry.all(set).stream()
            .flatMap(each -> each.children.stream())
            .filter(item -> !item.tag.equals("ParameterRef"))
            .forEach(item -> add(set, path, item, root));
      }
    }
    system.all("SpaceSystem").forEach(inner -> index(inner, root));
  }

  private void add(String set, List<String> around, Xml element, Xml root) {
    if (set.equals("ContainerSet")) {
      if (!element.tag.equals("SequenceContainer")) {
        throw element.unsupported();
      }
      containers.computeIfAbsent(root, any -> new ArrayList<>()).add(element);
    }
    List<String> own = steps(List.of(element.attribute("name")));
    List<String> path =
        own.size() == 1
            ? around
            : Stream.concat(around.stream(), own.stream().limit(own.size() - 1L)).toList();
    Key key = new Key(set, own.get(own.size() - 1));
    List<Item> there = byPlace.getOrDefault(new Place(key, path), List.of());
    Item last = there.isEmpty() ? null : there.get(there.size() - 1);
    if (last == null || last.root != root) {
      byPlace.merge(
          new Place(key, path), List.of(new Item(path, element, root)), SpaceSystems::both);
    } else if (!alike(last.element, element)) {
      // Generated files often repeat a parameter, which is harmless if it is read the same way.
      throw element.error(
          "'" + element.attribute("name") + "' is already defined, at " + last.element.origin());
    }
  }

  private static List<Item> both(List<Item> first, List<Item> second) {
    List<Item> all = first instanceof ArrayList ? first : new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  private Map<Key, List<Item>> byName() {
    if (byName.isEmpty()) {
      byPlace.forEach(
          (place, items) -> byName.merge(place.key, List.copyOf(items), SpaceSystems::both));
    }
    return byName;
  }

  private static List<String> steps(List<String> names) {
    return names.stream().flatMap(name -> Arrays.stream(name.split("/", -1))).toList();
  }

  private static boolean alike(Xml a, Xml b) {
    if (a.tag.equals("Parameter")) {
      return a.attribute("parameterTypeRef").equals(b.attribute("parameterTypeRef"));
    }
    return a.tag.equals(b.tag)
        && a.attributes.equals(b.attributes)
        && a.text().equals(b.text())
        && a.children.size() == b.children.size()
        && IntStream.range(0, a.children.size())
            .allMatch(i -> alike(a.children.get(i), b.children.get(i)));
  }

  /** The names of the space systems around an element, outermost first. */
  static List<String> path(Xml element) {
    List<String> names = new ArrayList<>();
    for (Xml at = element; at != null; at = at.parent) {
      if (at.tag.equals("SpaceSystem")) {
        names.add(0, at.attribute("name"));
      }
    }
    return names;
  }

  Xml parameter(Xml from) {
    return parameter(from, from.attribute("parameterRef"));
  }

  Xml parameter(Xml from, String reference) {
    return resolve("ParameterSet", "parameter", from, reference);
  }

  Xml container(Xml from) {
    return resolve("ContainerSet", "container", from, from.attribute("containerRef"));
  }

  Optional<Xml> findParameter(Xml from) {
    return findParameter(from, from.attribute("parameterRef", ""));
  }

  Optional<Xml> findParameter(Xml from, String reference) {
    return matches("ParameterSet", from, reference).stream().findFirst().map(Item::element);
  }

  Optional<Xml> findContainer(Xml from) {
    return matches("ContainerSet", from, from.attribute("containerRef", "")).stream()
        .findFirst()
        .map(Item::element);
  }

  /** The parameters that an indirect entry may stand for, by their numbers. */
  SortedMap<Long, Xml> aliased(Xml entry) {
    return aliases.of(entry, sources.get(sourceOf.getOrDefault(root(entry), 0)));
  }

  private static Xml root(Xml element) {
    return element.parent == null ? element : root(element.parent);
  }

  /** A type, with what it inherits from its base types. */
  Xml type(Xml from, String attribute) {
    return wholeTypes.computeIfAbsent(
        resolve("ParameterTypeSet", "type", from, from.attribute(attribute)), this::withInherited);
  }

  private Xml withInherited(Xml own) {
    Xml whole = own.emptied();
    Xml type = own;
    for (int depth = 0; depth <= MAX_INHERITANCE; depth++) {
      type.attributes.forEach(whole.attributes::putIfAbsent);
      Set<String> present =
          whole.children.stream().map(SpaceSystems::role).collect(Collectors.toSet());
      type.children.stream()
          .filter(
              child ->
                  !present.contains(role(child))
                      && !(child.tag.equals("UnitSet") && child.children.isEmpty()))
          .forEach(whole.children::add);
      if (!type.attributes.containsKey("baseType")) {
        return whole;
      }
      type = resolve("ParameterTypeSet", "type", type, type.attribute("baseType"));
    }
    throw tooDeep(own);
  }

  private static String role(Xml child) {
    return child.tag.endsWith("DataEncoding") ? "DataEncoding" : child.tag;
  }

  static Failure tooDeep(Xml item) {
    return item.error(
        "'"
            + item.attribute("name", item.tag)
            + "' is part of a cycle, or inherits or nests more than "
            + MAX_INHERITANCE
            + " deep");
  }

  private Xml resolve(String set, String what, Xml from, String reference) {
    List<Item> found = matches(set, from, reference);
    if (found.isEmpty()) {
      throw from.error(
          Text.unknown(
                  what,
                  reference,
                  suggestions++ >= MAX_SUGGESTIONS
                      ? List.of()
                      : byName().keySet().stream()
                          .filter(key -> key.set.equals(set))
                          .map(Key::name)
                          .toList())
              + (reference.contains("/") ? "; if another file has it, give that too" : ""));
    }
    if (found.size() > 1) {
      throw from.error(
          "'"
              + Text.shortened(reference)
              + "' could be the "
              + what
              + " at "
              + found.get(0).element.origin()
              + " or at "
              + found.get(1).element.origin()
              + "; leave out one of those files");
    }
    return found.get(0).element;
  }

  /**
   * What a reference can mean. Files may be versions of one another, so its own comes first, then
   * those that came with it, then the rest.
   */
  private List<Item> matches(String set, Xml from, String reference) {
    Xml own = root(from);
    List<String> steps = steps(List.of(reference));
    Key key = new Key(set, steps.get(steps.size() - 1));
    List<String> way = steps.subList(0, steps.size() - 1);
    List<List<Item>> byPath =
        byPath(key, reference.startsWith("/") ? List.of() : steps(path(from)), way);
    List<Predicate<Item>> circles =
        List.of(
            item -> item.root == own,
            item -> Objects.equals(sourceOf.get(item.root), sourceOf.get(own)),
            item -> true);
    for (Predicate<Item> circle : circles) {
      for (List<Item> there : byPath) {
        List<Item> found = there.stream().filter(circle).toList();
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    // Yamcs's configuration can hang one file's system below another's, which no file shows.
    List<String> named =
        way.stream().filter(step -> !List.of("", ".", "..").contains(step)).toList();
    return byName().getOrDefault(key, List.of()).stream()
        .filter(
            item ->
                (item.root != own || !named.isEmpty())
                    && (named.isEmpty() ? item.path.size() == 1 : endsWith(named, item.path)))
        .toList();
  }

  /** A relative reference is tried in its own system, and then in each one around that. */
  private List<List<Item>> byPath(Key key, List<String> around, List<String> way) {
    List<List<Item>> found = new ArrayList<>();
    for (int depth = around.size(); depth >= 0; depth--) {
      Deque<String> path = new ArrayDeque<>(around.subList(0, depth));
      for (String step : way) {
        if (step.equals("..")) {
          path.pollLast();
        } else if (!step.isEmpty() && !step.equals(".")) {
          path.add(step);
        }
      }
      found.add(byPlace.getOrDefault(new Place(key, List.copyOf(path)), List.of()));
    }
    return found;
  }

  private static boolean endsWith(List<String> whole, List<String> end) {
    return whole.size() >= end.size()
        && whole.subList(whole.size() - end.size(), whole.size()).equals(end);
  }
}
