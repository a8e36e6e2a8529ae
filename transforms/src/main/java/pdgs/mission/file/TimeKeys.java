package pdgs.mission.file;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import pdgs.base.Text;
import pdgs.mission.layout.AssembledTime;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.Placement;
import pdgs.mission.layout.TimeRule;
import pdgs.mission.layout.TimeRule.Part;
import pdgs.mission.layout.TimeRule.Scale;
import pdgs.time.UtcTime;

/** Reads a mission file's {@code time}: one field's name, or the fields that give its parts. */
final class TimeKeys {
  private static final Set<Part> STARTS = Set.of(Part.INSTANT, Part.YEAR, Part.DAYS, Part.WEEK);

  private TimeKeys() {}

  /** {@code names} turns a name as the user wrote it into a field's. */
  static TimeRule rule(Node node, UnaryOperator<String> names) {
    if (node.text() != null) {
      return TimeRule.instant(Map.of(Part.INSTANT, names.apply(node.asWord())), node.origin());
    }
    node.allow(
        Stream.concat(
                Arrays.stream(Part.values()).map(TimeKeys::key),
                Stream.of("epoch", "scale", "ticks_per_second"))
            .toArray(String[]::new));
    Map<Part, String> fields = new EnumMap<>(Part.class);
    for (Part part : Part.values()) {
      node.find(key(part)).ifPresent(name -> fields.put(part, names.apply(name.asWord())));
    }
    checkParts(node, fields.keySet());
    LocalDateTime epoch = node.find("epoch").map(TimeKeys::epoch).orElse(null);
    return new TimeRule(
        fields,
        scale(node, fields.keySet(), epoch != null),
        epoch,
        node.find("ticks_per_second").map(ticks -> ticks.asInt(1, Integer.MAX_VALUE)).orElse(0),
        node.origin());
  }

  /** A time field of no size, made of those before it. */
  static Field field(Node node, List<Field> earlier) {
    int first = earlier.size();
    while (first > 0 && isSteady(earlier.get(first - 1))) {
      first--;
    }
    Placement run = Placement.of(earlier.subList(first, earlier.size()), 0);
    AssembledTime time =
        new AssembledTime(rule(node.get("time"), name -> name), run.end().orElseThrow(), run);
    if (time.reach() > 0) {
      throw node.error("a time's fields must end before it");
    }
    return Field.of(node.get("name").asWord(), node.text("doc"), "", time.type(), node.origin());
  }

  private static boolean isSteady(Field field) {
    return field.at() == null && field.when().isEmpty() && field.type().fixedBits().isPresent();
  }

  static LocalDateTime epoch(Node node) {
    LocalDateTime epoch = node.asTime(UtcTime::local);
    if (epoch.getYear() < 1900 || epoch.getYear() > 2050) {
      throw node.error("an epoch must lie from 1900 to 2050");
    }
    return epoch;
  }

  private static String key(Part part) {
    return Text.lower(part.name());
  }

  private static void checkParts(Node node, Set<Part> parts) {
    boolean byMonth = parts.contains(Part.MONTH) && parts.contains(Part.DAY);
    long dateParts =
        Stream.of(Part.MONTH, Part.DAY, Part.DAY_OF_YEAR).filter(parts::contains).count();
    if (parts.contains(Part.YEAR)
        ? dateParts != (byMonth ? 2 : parts.contains(Part.DAY_OF_YEAR) ? 1 : -1)
        : dateParts > 0) {
      throw node.error("a date needs year, with either month and day or day_of_year");
    }
    if (parts.stream().filter(STARTS::contains).count() > 1) {
      throw node.error("a time can have only one of instant, year, days and week");
    }
    if (parts.stream().noneMatch(part -> part.compareTo(Part.FRACTION) < 0)) {
      throw node.error("a time needs its fields, as in 'time: {seconds: coarse, fraction: fine}'");
    }
    if (parts.contains(Part.FRACTION)
        && (Stream.of(Part.SECONDS, Part.INSTANT).noneMatch(parts::contains)
            || Stream.of(Part.MILLISECONDS, Part.MICROSECONDS, Part.NANOSECONDS, Part.PICOSECONDS)
                .anyMatch(parts::contains))) {
      throw node.error("fraction needs seconds, and no smaller unit beside it");
    }
    if (node.find("ticks_per_second").isPresent() && !parts.contains(Part.FRACTION)) {
      throw node.error("ticks_per_second needs a fraction");
    }
  }

  private static Scale scale(Node node, Set<Part> parts, boolean hasEpoch) {
    boolean isCalendar = parts.contains(Part.YEAR);
    Optional<Scale> given =
        node.find("scale")
            .map(
                scale ->
                    Scale.valueOf(
                        scale
                            .oneOf("time scale", List.of("gps", "tai", "utc", "posix"))
                            .toUpperCase(Locale.ROOT)));
    if ((hasEpoch && isCalendar)
        || ((hasEpoch || given.isPresent()) && parts.contains(Part.INSTANT))) {
      throw node.error("a date takes no epoch, and an instant neither an epoch nor a scale");
    }
    if (isCalendar || (parts.contains(Part.WEEK) && given.isEmpty())) {
      return given.orElse(isCalendar ? Scale.UTC : Scale.GPS);
    }
    if (hasEpoch != given.isPresent() && !parts.contains(Part.WEEK)) {
      throw node.error("give both epoch and scale, or neither for the mission's clock");
    }
    return given.orElse(Scale.ON_BOARD);
  }
}
