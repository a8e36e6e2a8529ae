package pdgs.mission.layout;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.time.GpsTime;

/**
 * Which fields make up a time.
 *
 * @param epoch of a count; null for the on-board clock's, or for weeks that of GPS
 * @param ticksPerSecond of a fraction; zero if it is binary and fills its field
 */
public record TimeRule(
    Map<Part, String> fields,
    Scale scale,
    @Nullable LocalDateTime epoch,
    long ticksPerSecond,
    String origin) {
  /** What a field gives. Their names, in lower case, are the keys of a mission file. */
  public enum Part {
    /** A whole time, to which the other parts are added. */
    INSTANT(0),
    YEAR(0),
    MONTH(0),
    DAY(0),
    DAY_OF_YEAR(0),
    DAYS(GpsTime.DAY),
    WEEK(7 * GpsTime.DAY),
    HOUR(3600 * GpsTime.SECOND),
    MINUTE(60 * GpsTime.SECOND),
    SECONDS(GpsTime.SECOND),
    MILLISECONDS(1_000_000),
    MICROSECONDS(1000),
    NANOSECONDS(1),
    PICOSECONDS(0),
    FRACTION(0),
    /** Seconds in engineering units, of either sign and any size. */
    OFFSET(0);

    final long nanos;

    Part(long nanos) {
      this.nanos = nanos;
    }
  }

  /** What the fields count. POSIX is UTC in days of 86,400 seconds. */
  public enum Scale {
    ON_BOARD,
    GPS,
    TAI,
    UTC,
    POSIX
  }

  public static TimeRule instant(Map<Part, String> fields, String origin) {
    return new TimeRule(fields, Scale.GPS, null, 0, origin);
  }

  public boolean isIn(Placement placement) {
    return placement.fields().keySet().containsAll(fields.values());
  }

  /** Its fields' places, counted from some bit. Each name is sought in the placements in turn. */
  Map<Part, Placement.Placed> place(long bit, Placement... placements) {
    Map<Part, Placement.Placed> placed = new EnumMap<>(Part.class);
    fields.forEach(
        (part, name) -> {
          Placement.Placed found = find(name, placements);
          if (!(part == Part.INSTANT
              ? found.type() instanceof FieldType.Time
              : found.type() instanceof FieldType.Numeric)) {
            throw new Failure(
                origin
                    + ": '"
                    + name
                    + "' is not a "
                    + (part == Part.INSTANT
                        ? "time; name its parts, as in 'time: {seconds: " + name + "}'"
                        : "number"));
          }
          placed.put(part, new Placement.Placed(found.type(), found.bit() - bit));
        });
    return placed;
  }

  private Placement.Placed find(String name, Placement... placements) {
    return Arrays.stream(placements)
        .flatMap(placement -> Stream.ofNullable(placement.fields().get(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new Failure(
                    origin
                        + ": "
                        + Text.unknown(
                            "fixed-position field",
                            name,
                            Arrays.stream(placements)
                                .flatMap(each -> each.fields().keySet().stream())
                                .toList())));
  }
}
