package pdgs.tools.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pdgs.jobs.manifest.Manifest;
import pdgs.level1.join.ClockSpells;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.Json;

/** For how long the on-board clock was out of step, by the days' manifests. */
final class ClockSection {
  private static final int MAX_ROWS = 31;

  private ClockSection() {}

  static Section section(ProductTree products, List<LocalDate> days) {
    List<List<String>> rows = new ArrayList<>();
    long correlated = 0;
    long free = 0;
    boolean known = false;
    for (LocalDate day : days) {
      Location manifest = products.manifest(day);
      JsonNode seconds =
          (manifest.exists() ? Manifest.json(manifest) : Json.object()).path("clock_seconds");
      known |= seconds.isObject() && products.tablesOf(day).contains("l1_attitude_orbit");
      correlated += seconds.path(ClockSpells.Spell.CORRELATED.label()).asLong();
      free +=
          Math.max(
              seconds.path(ClockSpells.Spell.FREE.label()).asLong(),
              seconds.path(ClockSpells.Spell.UNIT_FREE.label()).asLong());
      if (!seconds.isEmpty() && rows.size() < MAX_ROWS) {
        rows.add(
            Stream.concat(
                    Stream.of(day.toString()),
                    Stream.of(ClockSpells.Spell.values())
                        .map(spell -> Formats.count(seconds.path(spell.label()).asLong())))
                .toList());
      }
    }
    String label = "Seconds of free clock";
    return new Section(
        "clock",
        "Clock",
        rows.isEmpty()
            ? Html.note(
                known
                    ? "Nothing says that a clock was out of step."
                    : "These days have no record of the clock.")
            : Html.table(
                rows,
                "Day",
                "#Correlated, s",
                "#Free, s",
                "#A unit out of step, s",
                "#Unreported, s"),
        List.of(
            known || !rows.isEmpty()
                ? Section.Tile.count(
                    label, free, "and " + Formats.count(correlated) + " correlated")
                : Section.Tile.unknown(label, "no record")));
  }
}
