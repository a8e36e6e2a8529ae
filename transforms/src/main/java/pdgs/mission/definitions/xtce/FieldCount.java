package pdgs.mission.definitions.xtce;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import pdgs.base.Failure;
import pdgs.mission.layout.LayoutRules;

/**
 * The least number of fields that a container comes to, found without making any. A count stops
 * just past a layout's limit, and cycles are left for the reader to refuse.
 */
final class FieldCount {
  private static final int MAX_DEPTH = SpaceSystems.MAX_INHERITANCE + LayoutRules.MAX_DEPTH;

  private final SpaceSystems systems;
  private final Map<Xml, Integer> known = new HashMap<>();

  FieldCount(SpaceSystems systems) {
    this.systems = systems;
  }

  /** Those of the container's own entries, with their members. */
  int of(Xml container) {
    return inside(container, 0);
  }

  private int inside(Xml element, int depth) {
    Integer count = known.putIfAbsent(element, 0);
    if (count != null || depth > MAX_DEPTH) {
      return count == null ? 0 : count;
    }
    // A fault must be met again by the next container that has it.
    try {
      known.put(element, sum(element, depth));
    } catch (Failure fault) {
      known.remove(element);
      throw fault;
    }
    return requireNonNull(known.get(element));
  }

  private int sum(Xml element, int depth) {
    long sum =
        element.tag.equals("ArrayParameterType")
            ? inside(systems.type(element, "arrayTypeRef"), depth + 1)
            : element.children.stream()
                .filter(list -> list.tag.equals("EntryList") || list.tag.equals("MemberList"))
                .flatMap(list -> list.children.stream())
                .mapToLong(entry -> entry(entry, depth + 1))
                .sum();
    return (int) Math.min(sum, LayoutRules.MAX_FIELDS + 1);
  }

  private int entry(Xml entry, int depth) {
    return switch (entry.tag) {
      case "ContainerRefEntry" -> inside(systems.container(entry), depth);
      case "ParameterRefEntry", "ArrayParameterRefEntry" ->
          1 + inside(systems.type(systems.parameter(entry), "parameterTypeRef"), depth);
      case "Member" -> 1 + inside(systems.type(entry, "typeRef"), depth);
      default -> 0;
    };
  }
}
