package pdgs.jobs.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.level1.join.Unlocated;
import pdgs.mission.LocatedInstrument;
import pdgs.mission.Mission;

/** How many samples were located, and why the others were not. */
record FootprintCounts(Tally tally) {
  /** For a line of the summary; empty if there is no sample. */
  String text() {
    long located = tally.total(Measure.FOOTPRINTS);
    if (located + tally.total(Measure.UNLOCATED) == 0) {
      return "";
    }
    return String.format(Locale.ROOT, "%,d located", located)
        + tally.bySubject(Measure.UNLOCATED).entrySet().stream()
            .map(cause -> String.format(Locale.ROOT, ", %,d %s", cause.getValue(), cause.getKey()))
            .collect(Collectors.joining());
  }

  /** {@code tables} are those that the run wrote. */
  List<String> warnings(Mission mission, Set<String> tables) {
    List<String> warnings = new ArrayList<>();
    List<String> assumed =
        mission.instruments().stream()
            .filter(LocatedInstrument::isAssumed)
            .map(LocatedInstrument::name)
            .filter(name -> tally.bySubject(Measure.FOOTPRINTS).containsKey(name))
            .toList();
    if (!assumed.isEmpty()) {
      warnings.add(
          "the footprints of "
              + String.join(", ", assumed)
              + " rest on assumed, nominal viewing angles, which location_error leaves out; give the measured ones as samples in a mission file");
    }
    Map<String, Long> unlocated = tally.bySubject(Measure.UNLOCATED);
    Map.of(
            Unlocated.NO_TIME,
            " with no time, or one over 600 seconds from their packet's",
            Unlocated.NO_MOUNTING,
            " outside the periods of their instrument's to_body")
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .filter(cause -> unlocated.containsKey(cause.getKey().label()))
        .forEach(
            cause ->
                warnings.add(
                    "footprints are null for "
                        + Text.count(unlocated.getOrDefault(cause.getKey().label(), 0L), "sample")
                        + cause.getValue()));
    if (tally.total(Measure.FOOTPRINTS) == 0
        && unlocated.containsKey(Unlocated.MISSES_EARTH.label())) {
      warnings.add(
          "no line of sight meets the Earth; check the instruments' to_body, and their angles' units");
    }
    tally
        .bySubject(Measure.UNSAMPLED_PACKETS)
        .forEach(
            (table, count) -> {
              if (!tables.contains(table)) {
                warnings.add(
                    table
                        + " gets no row, and the 'when' of its samples left out "
                        + Text.count(count, "packet"));
              }
            });
    tally
        .bySubject(Measure.UNEQUAL_LISTS)
        .forEach(
            (table, count) ->
                warnings.add(
                    table
                        + " leaves out "
                        + Text.count(count, "packet")
                        + " whose samples' lists have unequal lengths; check count, time, off_axis and azimuth"));
    return warnings;
  }
}
