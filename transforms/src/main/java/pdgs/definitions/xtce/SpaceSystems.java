package pdgs.definitions.xtce;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * The parameters, types and containers of a tree of space systems, and what references to them
 * mean.
 */
final class SpaceSystems {
  static final int MAX_INHERITANCE = 32;

  /** The steps stay apart, since a joined path would copy a long name for every item below it. */
  private record Key(String set, List<String> steps) {
    static Key of(String set, Stream<String> names) {
      return new Key(set, names.flatMap(name -> Arrays.stream(name.split("/", -1))).toList());
    }
  }

  final Xml root;
  final List<Xml> containers = new ArrayList<>();
  final Labels labels = new Labels();

  /** By type, so that its fields share one text. */
  final Map<Xml, String> units = new HashMap<>();

  private final Map<Xml, Xml> wholeTypes = new HashMap<>();

  /** By the set that holds each, and its path. */
  private final Map<Key, Xml> items = new HashMap<>();

  SpaceSystems(Xml root) {
    if (!root.tag.equals("SpaceSystem")) {
      throw root.error("this is not XTCE, which starts with SpaceSystem, but " + root.tag);
    }
    this.root = root;
    index(root);
  }

  private void index(Xml system) {
    List<String> path = Key.of("", path(system).stream()).steps;
    for (Xml telemetry : system.all("TelemetryMetaData")) {
      for (String set : List.of("ParameterTypeSet", "ParameterSet", "ContainerSet")) {
        for (Xml item :
            telemetry.all(set).stream().flatMap(each -> each.children.stream()).toList()) {
          if (set.equals("ContainerSet")) {
            if (!item.tag.equals("SequenceContainer")) {
              throw item.unsupported();
            }
            containers.add(item);
          }
          if (item.tag.equals("ParameterRef")) {
            continue;
          }
          Xml earlier =
              items.putIfAbsent(
                  Key.of(set, Stream.concat(path.stream(), Stream.of(item.attribute("name")))),
                  item);
          // Generated files often repeat a parameter, which is harmless if it is read the same way.
          if (earlier != null && !alike(earlier, item)) {
            throw item.error(
                "'" + item.attribute("name") + "' is already defined, at " + earlier.origin());
          }
        }
      }
    }
    system.all("SpaceSystem").forEach(this::index);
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
    return resolve("ParameterSet", "parameter", from, "parameterRef");
  }

  Xml container(Xml from) {
    return resolve("ContainerSet", "container", from, "containerRef");
  }

  /** A type, with what it inherits from its base types. */
  Xml type(Xml from, String attribute) {
    return wholeTypes.computeIfAbsent(
        resolve("ParameterTypeSet", "type", from, attribute), this::withInherited);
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
      type = resolve("ParameterTypeSet", "type", type, "baseType");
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

  /** A relative reference is tried in its own system, and then in each one around that. */
  private Xml resolve(String set, String what, Xml from, String attribute) {
    String reference = from.attribute(attribute);
    List<String> around = path(from);
    for (int depth = reference.startsWith("/") ? 0 : around.size(); depth >= 0; depth--) {
      Deque<String> steps = new ArrayDeque<>(around.subList(0, depth));
      for (String step : reference.split("/", -1)) {
        if (step.equals("..")) {
          steps.pollLast();
        } else if (!step.isEmpty() && !step.equals(".")) {
          steps.add(step);
        }
      }
      Xml found = items.get(Key.of(set, steps.stream()));
      if (found != null) {
        return found;
      }
    }
    throw from.error(
        Text.unknown(
            what,
            reference,
            items.keySet().stream()
                .filter(key -> key.set.equals(set))
                .map(key -> key.steps.get(key.steps.size() - 1))
                .toList()));
  }
}
