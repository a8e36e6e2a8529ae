package pdgs.mission.definitions.xtce;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.mission.definitions.Remarks;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.mission.layout.LayoutRules;
import pdgs.time.Utc;

/** The parameters that an entry can refer to: those before it in the packet. */
final class Scope {
  /** A parameter's field, and its XTCE type. A member's field is named by its whole path. */
  record Known(Field field, Xml type) {}

  final SpaceSystems systems;
  final Utc utc;
  final Remarks remarks;

  /** How little-endian bit fields fill a byte. */
  final boolean lowBitsFirst;

  final Map<Xml, Known> known = new LinkedHashMap<>();

  /** The parameters whose latest instance is in no one field. */
  final Set<Xml> unclear = new HashSet<>();

  /** The earlier members of the aggregates that are being laid out, by name. */
  final Map<String, Known> siblings = new HashMap<>();

  /** The parameter that has those members. */
  @Nullable Xml open;

  Scope(SpaceSystems systems, Utc utc, Remarks remarks, boolean lowBitsFirst) {
    this.systems = systems;
    this.utc = utc;
    this.remarks = remarks;
    this.lowBitsFirst = lowBitsFirst;
  }

  Scope copy() {
    Scope copy = new Scope(systems, utc, remarks, lowBitsFirst);
    copy.known.putAll(known);
    copy.unclear.addAll(unclear);
    copy.siblings.putAll(siblings);
    copy.open = open;
    return copy;
  }

  /** The integer parameter, or member of one, that an element refers to. */
  Known integer(Xml reference) {
    String name = reference.attribute("parameterRef");
    if (reference.whole(reference.attribute("instance", "0"), Integer.MIN_VALUE, Integer.MAX_VALUE)
        != 0) {
      throw reference.unsupported("a reference to another instance of " + name);
    }
    Known found = find(reference, name);
    if (found == null) {
      throw reference.unsupported(
          "a reference to " + name + ", which is not earlier in the packet,");
    }
    if (!(found.field.type() instanceof Numeric number) || number.form().isReal()) {
      throw reference.unsupported(
          "a condition or size from " + name + ", which is not encoded as an integer,");
    }
    return found;
  }

  /** The value of a parameter that is in no packet, but is declared constant. */
  Optional<String> constant(Xml reference) {
    return systems
        .findParameter(reference)
        .filter(
            parameter ->
                !known.containsKey(parameter) && reference.flag("useCalibratedValue", true))
        .filter(
            parameter ->
                parameter
                    .find("ParameterProperties")
                    .filter(properties -> properties.attribute("dataSource", "").equals("constant"))
                    .isPresent())
        .map(
            parameter ->
                parameter.attribute(
                    "initialValue",
                    systems.type(parameter, "parameterTypeRef").attribute("initialValue", "")))
        .filter(value -> !value.isEmpty());
  }

  /** Members follow their parameter after a dot, or as XTCE 1.2 has it, a slash. */
  private @Nullable Known find(Xml reference, String name) {
    if (siblings.containsKey(name)) {
      return siblings.get(name);
    }
    for (int end = name.length(), depth = 0; end > 0 && depth <= LayoutRules.MAX_DEPTH; depth++) {
      if (systems.findParameter(reference, name.substring(0, end)).isPresent()) {
        Xml parameter = systems.parameter(reference, name.substring(0, end));
        List<String> members =
            end == name.length() ? List.of() : List.of(name.substring(end + 1).split("[./]", -1));
        if (unclear.contains(parameter)) {
          throw reference.unsupported("a reference to " + name + ", whose latest instance varies,");
        }
        return parameter == open && !members.isEmpty()
            ? siblings.get(members.get(members.size() - 1))
            : member(known.get(parameter), members, reference);
      }
      end = Math.max(name.lastIndexOf('.', end - 1), name.lastIndexOf('/', end - 1));
    }
    return known.get(systems.parameter(reference));
  }

  private @Nullable Known member(@Nullable Known whole, List<String> members, Xml reference) {
    if (whole == null || members.isEmpty()) {
      return whole;
    }
    List<Xml> all = whole.type.find("MemberList").map(list -> list.all("Member")).orElse(List.of());
    List<String> names = all.stream().map(member -> member.attribute("name")).toList();
    int index = names.indexOf(members.get(0));
    if (index < 0 || !(whole.field.type() instanceof FieldType.Group group)) {
      throw reference.error(Text.unknown("member", members.get(0), names));
    }
    Field field = group.fields().get(index);
    return member(
        new Known(
            field
                .withName(whole.field.name() + "." + field.name())
                .placed(whole.field.when(), null, false),
            systems.type(all.get(index), "typeRef")),
        members.subList(1, members.size()),
        reference);
  }
}
