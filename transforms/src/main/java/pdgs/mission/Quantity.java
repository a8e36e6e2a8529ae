package pdgs.mission;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pdgs.base.Text;

/** What level 1 takes from fields, and the units that it can convert to its own. */
public enum Quantity {
  /** In metres. */
  POSITION("m, km, cm or mm"),
  /** In metres a second. */
  VELOCITY("m/s, km/s, cm/s or mm/s"),
  /** In radians. */
  ANGLE("rad or deg"),
  /** In degrees a second. */
  RATE("deg/s, rad/s, mrad/s, arcsec/s or deg/h");

  private static final Map<String, Double> METRES =
      Map.of(
          "m|met(er|re)s?",
          1.0,
          "km|kilomet(er|re)s?",
          1e3,
          "cm|centimet(er|re)s?",
          1e-2,
          "mm|millimet(er|re)s?",
          1e-3);
  private static final Map<String, Double> DEGREES =
      Map.of(
          "d|dg|degs?|degrees?|°",
          1.0,
          "r|rd|rads?|radians?",
          Math.toDegrees(1),
          "mrad",
          Math.toDegrees(1e-3),
          "[uµμ]rad",
          Math.toDegrees(1e-6),
          "mdeg",
          1e-3,
          "arcmin",
          1.0 / 60,
          "arcsec(ond)?s?",
          1.0 / 3600);
  private static final Map<String, Double> SECONDS =
      Map.of("s|sec|second", 1.0, "min|minute", 60.0, "h|hr|hour", 3600.0);

  /** As in m/s, m per s, and m s^-1. */
  private static final Pattern PER =
      Pattern.compile("(\\S+?) *(?:(?:/|per ) *(\\w+)|[ .*·](\\w+) ?(?:\\^|\\*\\*)?(?:-1|⁻¹))");

  private final String examples;

  Quantity(String examples) {
    this.examples = examples;
  }

  public String examples() {
    return examples;
  }

  /**
   * What turns a value in some unit into level 1's: 1 if there is no unit, and NaN if it is not
   * known.
   */
  public double factor(String unit) {
    String text = Text.lower(Text.shortened(unit.strip()));
    if (text.isEmpty()) {
      return 1;
    }
    return switch (this) {
      case POSITION -> size(METRES, text);
      case VELOCITY -> eachSecond(METRES, text);
      case ANGLE -> size(DEGREES, text) / Math.toDegrees(1);
      case RATE -> eachSecond(DEGREES, text);
    };
  }

  private static double eachSecond(Map<String, Double> units, String text) {
    Matcher per = PER.matcher(text.replaceFirst("^(k?m|d)ps$", "$1/s"));
    return per.matches()
        ? size(units, per.group(1)) / size(SECONDS, per.group(per.group(2) == null ? 3 : 2))
        : Double.NaN;
  }

  private static double size(Map<String, Double> units, String text) {
    return units.entrySet().stream()
        .filter(unit -> text.matches(unit.getKey()))
        .map(Map.Entry::getValue)
        .findAny()
        .orElse(Double.NaN);
  }
}
