package pdgs.tools.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.jobs.manifest.Manifest;
import pdgs.level1.join.ClockSpells;
import pdgs.products.ProductTree;
import pdgs.text.Json;

/**
 * What the reader of an exported orbit or attitude must know of the Earth orientation and the clock
 * behind it.
 */
final class Caveats {
  private Caveats() {}

  /** With {@code given} null, each day has the Earth orientation that it was built with. */
  static List<String> of(
      Level1Series series, @Nullable EarthOrientation given, boolean isInertial) {
    ProductTree products = series.selection().products();
    Map<String, List<LocalDate>> days = new TreeMap<>();
    List<LocalDate> free = new ArrayList<>();
    for (LocalDate day :
        products.days(series.kind().table()).stream()
            .filter(
                day ->
                    series.selection().covers(day)
                        && !products.files(series.kind().table(), day).isEmpty())
            .toList()) {
      JsonNode manifest =
          products.manifest(day).exists() ? Manifest.json(products.manifest(day)) : Json.object();
      String quality =
          given == null
              ? built(manifest.path("settings"))
              : Text.lower(given.quality((int) day.toEpochDay()).name());
      days.computeIfAbsent(quality, any -> new ArrayList<>()).add(day);
      if (Stream.of(ClockSpells.Spell.FREE, ClockSpells.Spell.UNIT_FREE)
          .anyMatch(spell -> manifest.path("clock_seconds").has(spell.label()))) {
        free.add(day);
      }
    }
    days.remove("measured");
    List<String> caveats = new ArrayList<>();
    days.forEach(
        (quality, some) ->
            caveats.add(
                cause(quality)
                    + " for "
                    + Text.firstOf(some)
                    + "; "
                    + effect(series.kind(), isInertial, quality.equals("none"))));
    if (series.kind() == Level1Series.Kind.ATTITUDE && !free.isEmpty()) {
      caveats.add(
          "a clock was not synchronised on "
              + Text.firstOf(free)
              + "; where l1_attitude has no attitude_error, the times are off by an unknown amount");
    }
    return caveats;
  }

  /** Earlier releases recorded only the file's name. */
  private static String built(JsonNode settings) {
    return settings
        .path("earth_orientation")
        .asText(settings.hasNonNull("eop") ? "unknown" : "none");
  }

  private static String cause(String quality) {
    return switch (quality) {
      case "none" -> "no Earth orientation (--eop) was given";
      case "predicted" -> "the Earth orientation (--eop) is predicted, not measured,";
      default -> "the Earth orientation (--eop) may be predicted or absent";
    };
  }

  private static String effect(Level1Series.Kind kind, boolean isInertial, boolean isAbsent) {
    if (kind == Level1Series.Kind.ATTITUDE) {
      return "the quaternions do not depend on it, but level 1's roll, pitch and yaw do";
    }
    if (!isInertial) {
      return isAbsent ? "UT1 is given as UTC, up to 0.9 s off" : "UT1 is only as good as that";
    }
    return isAbsent
        ? "UT1 is taken as UTC and the pole as fixed, so GCRF is up to 450 m off"
        : "GCRF is off by 0.5 m for each millisecond that UT1 is";
  }
}
