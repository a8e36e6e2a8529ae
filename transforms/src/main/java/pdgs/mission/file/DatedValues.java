package pdgs.mission.file;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Validity;
import pdgs.time.UsedTimes;
import pdgs.time.Utc;

/**
 * A mission's mountings, calibrations and reference orbits, of which each may be a list of dated
 * entries.
 */
final class DatedValues {
  /** The keys that lead to a list, and its entries. */
  private record Dated(List<String> path, List<Timing.Period> periods) {}

  private final List<Dated> all = new ArrayList<>();

  DatedValues(Node file, Utc utc) {
    file.section("star_trackers").forEach((unit, list) -> add(list, utc, "star_trackers", unit));
    file.section("instruments")
        .forEach(
            (name, entry) ->
                InstrumentReader.datedMountings(entry)
                    .ifPresent(list -> add(list, utc, "instruments", name, "to_body")));
    file.find("orbit_number")
        .flatMap(node -> node.find("reference"))
        .ifPresent(list -> add(list, utc, "orbit_number", "reference"));
    file.section("calibrations")
        .forEach(
            (layout, fields) ->
                fields
                    .asMap()
                    .forEach((field, list) -> add(list, utc, "calibrations", layout, field)));
    all.sort(Comparator.comparing(dated -> dated.path.toString()));
  }

  private void add(Node list, Utc utc, String... path) {
    List<Timing.Period> periods = Timing.periods(list, utc);
    if (list.items() != null || periods.get(0).validity().isBounded()) {
      all.add(new Dated(List.of(path), periods));
    }
  }

  Stream<Validity> periods() {
    return all.stream()
        .flatMap(dated -> dated.periods.stream())
        .map(Timing.Period::validity)
        .filter(Validity::isBounded);
  }

  /**
   * The file without some periods' entries, and with no dates. It is then as if they had never been
   * given.
   */
  Node without(Node file, Set<Validity> out) {
    Node rest = file;
    for (Dated dated : all) {
      List<Node> kept =
          dated.periods.stream()
              .filter(period -> !out.contains(period.validity()))
              .map(period -> period.entry().without("valid_from").without("valid_until"))
              .toList();
      Node any = dated.periods.get(0).entry();
      // A new unit makes a field null outside its periods, as a mounting does footprints.
      Node value =
          kept.isEmpty()
              ? dated.path.get(0).equals("instruments")
                  ? any.key("none")
                  : any.find("unit").orElse(null)
              : kept.size() == 1 ? kept.get(0) : new Node(any.file(), 0, 0, null, kept, null);
      rest = replaced(rest, dated.path, value);
    }
    return rest;
  }

  /** Null removes a value, and any map that it leaves empty. */
  private static Node replaced(Node map, List<String> path, @Nullable Node value) {
    String key = path.get(0);
    Node inner =
        path.size() == 1 ? value : replaced(map.get(key), path.subList(1, path.size()), value);
    return inner == null || Map.of().equals(inner.entries())
        ? map.without(key)
        : map.with(Map.of(key, inner));
  }

  /** Spells the dates that fall among some times. */
  String dates(UsedTimes times) {
    StringBuilder text = new StringBuilder();
    for (Dated dated : all) {
      // A packet with no time is in no period. A tracker's sample has one.
      boolean untimed = times.untimed() && dated.path.get(0).equals("calibrations");
      for (Timing.Period period : dated.periods) {
        Validity span = period.validity();
        String ends = span.endsAmong(times);
        if (span.isBounded() && span.meets(times) && (untimed || !ends.isEmpty())) {
          text.append(dated.path).append(ends);
        }
      }
    }
    return text.toString();
  }
}
