package pdgs.mission.definitions.xtce;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import pdgs.base.Text;
import pdgs.mission.layout.LayoutRules;

/** The parameters that an indirect entry can choose among: those with a number in a name space. */
final class Aliases {
  private record Space(List<Xml> roots, String name) {}

  private final Map<Space, List<Xml>> aliases = new HashMap<>();
  private final Set<List<Xml>> indexed = new HashSet<>();

  /** By their numbers, among the files that came with the entry's own. */
  SortedMap<Long, Xml> of(Xml entry, List<Xml> roots) {
    if (indexed.add(roots)) {
      roots.forEach(root -> index(root, roots));
    }
    String space = entry.attribute("aliasNameSpace");
    SortedMap<Long, Xml> parameters = new TreeMap<>();
    for (Xml alias : aliases.getOrDefault(new Space(roots, space), List.of())) {
      Xml parameter = requireNonNull(requireNonNull(alias.parent).parent);
      if (parameters.put(Long.valueOf(alias.attribute("alias")), parameter) != null) {
        throw alias.error("another parameter has this alias");
      }
      if (parameters.size() > LayoutRules.MAX_FIELDS) {
        throw entry.error(
            "an indirect entry may choose among " + LayoutRules.MAX_FIELDS + " parameters at most");
      }
    }
    if (parameters.isEmpty()) {
      throw entry.error(
          "no parameter has a number as its alias in '" + Text.shortened(space) + "'");
    }
    return parameters;
  }

  private void index(Xml element, List<Xml> roots) {
    if (!element.tag.equals("Parameter")) {
      element.children.stream()
          .filter(child -> !child.tag.equals("CommandMetaData"))
          .forEach(child -> index(child, roots));
      return;
    }
    element.all("AliasSet").stream()
        .flatMap(set -> set.all("Alias").stream())
        .filter(alias -> alias.attribute("alias", "").matches("-?\\d{1,18}"))
        .forEach(
            alias ->
                aliases
                    .computeIfAbsent(
                        new Space(roots, alias.attribute("nameSpace", "")),
                        any -> new ArrayList<>())
                    .add(alias));
  }
}
