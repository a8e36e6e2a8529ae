package pdgs.definitions;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * The parameters, types and containers of a tree of space systems, and what references to them
 * mean.
 */
final class SpaceSystems {
  static final int MAX_INHERITANCE = 32;

  final Xml root;
  final List<Xml> containers = new ArrayList<>();

  /** By the set that holds each, and its path. */
  private final Map<String, Xml> items = new HashMap<>();

  SpaceSystems(Xml root) {
    if (!root.tag.equals("SpaceSystem")) {
      throw root.error("this is not XTCE, which starts with SpaceSystem, but " + root.tag);
    }
    this.root = root;
    index(root);
  }

  private void index(Xml system) {
    String path = String.join("/", path(system));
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
          Xml earlier = items.putIfAbsent(set + path + "/" + item.attribute("name"), item);
          // Generated files often repeat a parameter, which is harmless if it is read the same way.
          if (earlier != null && !alike(earlier, item)) {
            throw item.error(
                "'" + item.attribute("name") + "' is already defined, at " + earlier.origin);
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
    Xml own = resolve("ParameterTypeSet", "type", from, attribute);
    Xml whole = new Xml(own.tag, own.origin, own.parent);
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
      Xml found = items.get(set + String.join("/", steps));
      if (found != null) {
        return found;
      }
    }
    throw from.error(
        Text.unknown(
            what,
            reference,
            items.keySet().stream()
                .filter(key -> key.startsWith(set))
                .map(key -> key.substring(key.lastIndexOf('/') + 1))
                .toList()));
  }
}
