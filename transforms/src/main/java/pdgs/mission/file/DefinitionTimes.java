package pdgs.mission.file;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.PacketFormat;
import pdgs.mission.definitions.Definition;
import pdgs.mission.definitions.Names;
import pdgs.mission.layout.Placement;
import pdgs.mission.layout.TimeRule;

/**
 * Gives an entry's definitions their packets' time: by the first of its {@code time} rules whose
 * fields they have; else by the header; else by what the definition itself makes plain.
 */
final class DefinitionTimes {
  private final List<TimeRule> rules;
  private final Set<TimeRule> used = new HashSet<>();
  private final Set<String> seen = new HashSet<>();
  private final Set<String> untimed = new LinkedHashSet<>();
  private final Map<String, TimeRule> inferred = new LinkedHashMap<>();

  DefinitionTimes(Node entry) {
    rules =
        entry.find("time").map(Node::asList).orElse(List.of()).stream()
            .map(rule -> TimeKeys.rule(rule, DefinitionTimes::column))
            .toList();
  }

  private static String column(String parameter) {
    return Arrays.stream(parameter.split("\\.", -1))
        .map(Names::column)
        .collect(Collectors.joining("."));
  }

  @Nullable TimeRule of(Definition definition, PacketFormat format, int startBit) {
    if (rules.isEmpty()) {
      TimeRule plain = format.hasTime() ? null : definition.time();
      if (plain != null) {
        inferred.putIfAbsent(String.join(" and ", plain.fields().values()), plain);
      }
      return plain;
    }
    Placement placement = Placement.of(definition.fields(), startBit);
    seen.addAll(placement.fields().keySet());
    TimeRule rule = rules.stream().filter(each -> each.isIn(placement)).findFirst().orElse(null);
    if (rule != null) {
      used.add(rule);
    } else if (!format.hasTime() && !definition.isBase()) {
      untimed.add(definition.name());
    }
    return rule;
  }

  /** Refuses a rule that nothing has the fields for. */
  void report(Consumer<String> warnings) {
    for (TimeRule rule : rules) {
      if (!used.contains(rule)) {
        throw new Failure(
            rule.origin()
                + ": "
                + rule.fields().values().stream()
                    .filter(name -> !seen.contains(name))
                    .findFirst()
                    .map(name -> Text.unknown("fixed-position field", name, seen))
                    .orElse("no packet takes its time from these fields"));
      }
    }
    if (!untimed.isEmpty()) {
      warnings.accept(
          rules.get(0).origin()
              + ": "
              + Text.count(untimed.size(), "packet")
              + " without these fields, such as "
              + untimed.iterator().next()
              + ", will have no time");
    }
    inferred.forEach(
        (fields, rule) ->
            warnings.accept(
                rule.origin()
                    + ": packets take their time from "
                    + fields
                    + "; give 'time' in a mission file to confirm or change that"));
  }
}
