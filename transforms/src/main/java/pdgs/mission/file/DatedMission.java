package pdgs.mission.file;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Digests;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.Layout;
import pdgs.mission.layout.SharedTable;
import pdgs.mission.layout.Validity;
import pdgs.time.UsedTimes;

/**
 * Hashes the part of a mission that is in force at some times. So a layout for next month changes
 * nothing of this one.
 */
public final class DatedMission {
  private static final List<String> DATED_SECTIONS = List.of("layouts", "definitions");

  /** Sections whose entries bear on nothing unless something else names them. */
  private static final List<String> NAMED_SECTIONS = List.of("blocks", "enumerations");

  /**
   * The mission without some periods' entries, and with no dates.
   *
   * @param rivalled the periods with a layout that wins a packet, or shares a table, by having one
   */
  private record Rest(String digest, Set<Validity> rivalled) {}

  private final Node file;
  private final DefinitionFiles definitions;
  private final Mission mission;
  private final DatedValues values;

  /** By section and name. */
  private final SortedMap<String, Validity> periods = new TreeMap<>();

  private final Map<Set<Validity>, Rest> rests = new ConcurrentHashMap<>();

  DatedMission(Node file, DefinitionFiles definitions, Mission mission) {
    this.file = file;
    this.definitions = definitions;
    this.mission = mission;
    values = new DatedValues(file, mission.utc());
    for (String section : DATED_SECTIONS) {
      file.section(section)
          .forEach((name, entry) -> periods.put(section + " " + name, validity(entry)));
    }
    periods.values().removeIf(period -> !period.isBounded());
  }

  private Validity validity(Node entry) {
    return Timing.validity(entry, mission.utc());
  }

  /** Whether two days can have different parts of it in force. */
  public boolean hasPeriods() {
    return !periods.isEmpty() || values.periods().findAny().isPresent();
  }

  public String digest(UsedTimes times) {
    Set<Validity> out =
        Stream.concat(periods.values().stream(), values.periods())
            .filter(period -> !period.meets(times))
            .collect(Collectors.toSet());
    Rest rest = rests.computeIfAbsent(out, this::without);
    StringBuilder text = new StringBuilder(rest.digest + values.dates(times));
    periods.forEach(
        (name, period) -> {
          String ends = period.endsAmong(times);
          // A period that holds all the times is as good as none, but it shuts out untimed packets.
          if (!out.contains(period)
              && (!ends.isEmpty() || times.untimed() || rest.rivalled.contains(period))) {
            text.append(name).append(ends);
          }
        });
    return Digests.sha256(text.toString());
  }

  private Rest without(Set<Validity> out) {
    List<PacketType> types =
        mission.catalogue().types().stream()
            .filter(type -> !out.contains(type.layout().validity()))
            .toList();
    Node rest = values.without(file, out);
    for (String section : DATED_SECTIONS) {
      Map<String, Node> entries = new LinkedHashMap<>(file.section(section));
      entries.values().removeIf(entry -> out.contains(validity(entry)));
      entries.replaceAll((name, entry) -> entry.without("valid_from").without("valid_until"));
      rest = with(rest, section, entries);
    }
    Set<String> inForce =
        types.stream()
            .flatMap(type -> FieldEdits.names(type.layout()).stream())
            .collect(Collectors.toSet());
    rest = keeping(rest, "calibrations", inForce::contains);
    // Unlike the older sections, this one is no part of the digest while it is empty.
    rest = keeping(rest, "limits", inForce::contains);
    rest = rest.section("limits").isEmpty() ? rest.without("limits") : rest;
    return new Rest(
        Digests.sha256(
            named(rest.without("extends")).without("definitions").canonical()
                + definitions.canonical(rest)
                + renamedColumns(types)),
        types.stream()
            .filter(type -> type.layout().validity().isBounded())
            .filter(type -> types.stream().anyMatch(other -> areRivals(type, other)))
            .map(type -> type.layout().validity())
            .collect(Collectors.toSet()));
  }

  /** Leaves out the blocks and enumerations that nothing uses. */
  private static Node named(Node mission) {
    Set<String> words = new HashSet<>();
    Node named;
    do {
      named = mission;
      for (String section : NAMED_SECTIONS) {
        named = keeping(named, section, words::contains);
      }
    } while (words.addAll(named.words().toList()));
    return named;
  }

  private static Node keeping(Node mission, String section, Predicate<String> names) {
    Map<String, Node> entries = new LinkedHashMap<>(mission.section(section));
    entries.keySet().removeIf(names.negate());
    return with(mission, section, entries);
  }

  private static Node with(Node mission, String section, Map<String, Node> entries) {
    return mission.with(Map.of(section, Node.emptyMap(mission.file()).with(entries)));
  }

  /** Another period's version of a table can take a column's name. */
  private String renamedColumns(List<PacketType> types) {
    Map<String, Long> versions =
        mission.catalogue().types().stream()
            .collect(Collectors.groupingBy(type -> type.layout().table(), Collectors.counting()));
    StringBuilder names = new StringBuilder();
    for (PacketType type : types) {
      if (versions.getOrDefault(type.layout().table(), 0L) > 1) {
        SharedTable table = mission.catalogue().table(type);
        for (Field field : type.layout().fields()) {
          String column = table.columnOf(type.layout(), field);
          names.append(column.equals(field.name()) ? "" : column);
        }
      }
    }
    return names.toString();
  }

  private static boolean areRivals(PacketType type, PacketType other) {
    Layout own = type.layout();
    Layout its = other.layout();
    return !own.validity().equals(its.validity())
        && own.tier() == its.tier()
        && (own.table().equals(its.table())
            || (type.kind() == other.kind()
                && type.match().size() == other.match().size()
                && !Condition.exclude(type.match(), other.match())));
  }
}
