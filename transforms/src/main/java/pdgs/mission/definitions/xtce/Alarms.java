package pdgs.mission.definitions.xtce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Limits;
import pdgs.mission.layout.Limits.Severity;

/**
 * Reads a type's alarms as limits. One that cannot be read costs a warning, and not the container.
 */
record Alarms(Scope scope, Xml type, FieldType field) {
  private static final List<String> LEVELS =
      Stream.concat(Stream.of("normal"), Arrays.stream(Severity.values()).map(Severity::label))
          .toList();

  /** The first context that matches gives all the ranges, or else the default does. */
  @Nullable Limits read(String parameter) {
    List<Xml> alarms = new ArrayList<>();
    type.all("ContextAlarmList").forEach(list -> alarms.addAll(list.children));
    alarms.addAll(type.all("DefaultAlarm"));
    List<Limits.Check> checks = new ArrayList<>();
    for (Xml alarm : alarms) {
      try {
        checks.addAll(checks(alarm, Limits.MAX_CHECKS - checks.size()));
      } catch (Failure fault) {
        scope.remarks.add(
            alarm.origin(),
            "an alarm of " + parameter + " (" + fault.getMessage() + ")",
            "is not checked, nor are those that give way to it");
        break;
      }
    }
    return checks.isEmpty() ? null : new Limits(parameter, checks);
  }

  private List<Limits.Check> checks(Xml alarm, int room) {
    if (!(field instanceof FieldType.Numeric number)) {
      throw alarm.unsupported("an alarm on what is no number");
    }
    for (Xml child : alarm.children) {
      if (child.tag.contains("Alarm")
          && !List.of("StaticAlarmRanges", "EnumerationAlarmList").contains(child.tag)) {
        scope.remarks.add(child.origin(), child.tag, "is a kind of alarm that is not checked");
      }
    }
    int after = (int) alarm.whole(alarm.attribute("minViolations", "1"), 1, Limits.MAX_AFTER);
    List<Limits.Check> checks = new ArrayList<>();
    for (List<Condition> when :
        alarm.find("ContextMatch").map(new Criteria(scope)::read).orElse(Criteria.ALWAYS)) {
      for (Severity severity : Severity.values()) {
        checks.add(
            new Limits.Check(
                when,
                severity,
                type.tag.startsWith("Enumerated")
                    ? states(alarm, severity, number)
                    : range(alarm, severity),
                after));
      }
    }
    if (checks.size() > room) {
      throw alarm.error(
          "a type's alarms may have "
              + Limits.MAX_CHECKS / Severity.values().length
              + " alternatives at most");
    }
    // A context's missing range hides the default's. The default's own hides nothing.
    checks.removeIf(
        check -> alarm.tag.equals("DefaultAlarm") && check.test().equals(Limits.Range.ANY));
    return checks;
  }

  /** A range says where the value is not in alarm. */
  private static Limits.Test range(Xml alarm, Severity severity) {
    Xml ranges = alarm.find("StaticAlarmRanges").orElse(null);
    if (ranges == null) {
      return Limits.Range.ANY;
    }
    if (!ranges.attribute("rangeForm", "outside").equals("outside")) {
      throw ranges.unsupported("the rangeForm " + Text.shortened(ranges.attribute("rangeForm")));
    }
    return ranges.children.stream()
        .filter(range -> range.tag.equalsIgnoreCase(severity + "Range"))
        .map(
            range ->
                new Limits.Range(
                    end(range, "min", Double.NEGATIVE_INFINITY),
                    end(range, "max", Double.POSITIVE_INFINITY),
                    isOut(range, "min"),
                    isOut(range, "max"),
                    false))
        .findFirst()
        .orElse(Limits.Range.ANY);
  }

  private static double end(Xml range, String end, double none) {
    String written = range.attribute(end + "Inclusive", range.attribute(end + "Exclusive", "INF"));
    return written.matches("[-+]?INF") ? none : range.number(written).doubleValue();
  }

  private static boolean isOut(Xml range, String end) {
    return range.attributes.containsKey(end + "Exclusive")
        && !range.attributes.containsKey(end + "Inclusive");
  }

  private static Limits.Test states(Xml alarm, Severity severity, FieldType.Numeric number) {
    boolean isDefault =
        level(alarm, alarm.attribute("defaultAlarmLevel", "normal")).equals(severity.label());
    Set<String> known = new HashSet<>(number.names().values());
    Set<String> labels = new HashSet<>();
    for (Xml item :
        alarm
            .find("EnumerationAlarmList")
            .map(list -> list.all("EnumerationAlarm"))
            .orElse(List.of())) {
      String label = item.attribute("enumerationLabel", item.attribute("enumerationValue", ""));
      if (!known.contains(label)) {
        throw item.error(Text.unknown("label", label, known));
      }
      if (level(item, item.attribute("alarmLevel")).equals(severity.label()) == isDefault) {
        labels.remove(label);
      } else {
        labels.add(label);
      }
    }
    return new Limits.States(Set.of(), labels, isDefault);
  }

  private static String level(Xml where, String written) {
    if (!LEVELS.contains(Text.lower(written))) {
      throw where.error(Text.unknown("alarm level", written, LEVELS));
    }
    return Text.lower(written);
  }
}
