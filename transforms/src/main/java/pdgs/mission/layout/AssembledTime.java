package pdgs.mission.layout;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.TimeRule.Part;
import pdgs.mission.layout.TimeRule.Scale;
import pdgs.time.Clock;
import pdgs.time.GpsTime;
import pdgs.time.TimeCode;
import pdgs.time.Utc;

/**
 * A time made of other fields' raw values, so it has no bits of its own. A part that is negative,
 * or reaches the part above it, makes it no time at all.
 */
public final class AssembledTime implements TimeCode {
  private static final long LIMIT = GpsTime.MAX_SECONDS * GpsTime.SECOND;
  private static final long INVALID = -1;

  /** A part that adds nanoseconds, and what they must stay below. */
  private record Term(Part part, FieldType.Numeric type, long bit, long bound) {}

  private final TimeRule rule;
  private final Map<Part, Placement.Placed> placed;
  private final List<Term> terms = new ArrayList<>();
  private final boolean hasDate;

  /** The time as it stands at some bit of a packet. */
  public AssembledTime(TimeRule rule, long bit, Placement... placements) {
    this.rule = rule;
    placed = rule.place(bit, placements);
    hasDate = placed.containsKey(Part.YEAR) || placed.containsKey(Part.DAYS);
    long above = hasDate ? GpsTime.DAY : placed.containsKey(Part.INSTANT) ? GpsTime.SECOND : LIMIT;
    for (Map.Entry<Part, Placement.Placed> entry : placed.entrySet()) {
      Part part = entry.getKey();
      if (part.compareTo(Part.DAYS) > 0 && part != Part.OFFSET) {
        boolean mayLeap =
            rule.scale() == Scale.UTC
                && hasDate
                && above > GpsTime.SECOND
                && part.compareTo(Part.SECONDS) >= 0;
        terms.add(
            new Term(
                part,
                (FieldType.Numeric) entry.getValue().type(),
                entry.getValue().bit(),
                above + (mayLeap ? GpsTime.SECOND : 0)));
        above = part.nanos;
      }
    }
  }

  public FieldType.Time type() {
    return new FieldType.Time(
        this,
        placed.get(Part.INSTANT) != null
            ? instant().onBoardClock()
            : rule.scale() == Scale.ON_BOARD);
  }

  private FieldType.Time instant() {
    return (FieldType.Time) requireNonNull(placed.get(Part.INSTANT)).type();
  }

  /** How many bits beyond its own place it reads. */
  public long reach() {
    return placed.values().stream()
        .mapToLong(at -> at.bit() + at.type().fixedBits().orElse(0))
        .max()
        .orElse(0);
  }

  @Override
  public int bits() {
    return 0;
  }

  @Override
  public long read(byte[] data, long bit, Clock clock, Utc utc) {
    long nanos = 0;
    for (Term term : terms) {
      long more = nanos(term, term.type.read(data, bit + term.bit));
      if (more < 0 || more >= term.bound) {
        return GpsTime.NONE;
      }
      nanos += more;
    }
    long time = time(data, bit, nanos, clock, utc);
    Placement.Placed offset = placed.get(Part.OFFSET);
    if (offset != null && time != GpsTime.NONE) {
      FieldType.Numeric type = (FieldType.Numeric) offset.type();
      double more = type.value(type.read(data, bit + offset.bit())) * GpsTime.SECOND;
      return Math.abs((double) time + more) < (double) LIMIT && Math.abs(more) < (double) LIMIT
          ? time + Math.round(more)
          : GpsTime.NONE;
    }
    return time;
  }

  private long nanos(Term term, long raw) {
    if (term.type.form().isReal()) {
      double value = term.type.calibrated(null).value(raw);
      value /= term.part == Part.PICOSECONDS ? 1000 : 1;
      long unit = term.part == Part.FRACTION ? GpsTime.SECOND : Math.max(1, term.part.nanos);
      return value >= 0 && value < (double) LIMIT / (double) unit
          ? new BigDecimal(value).multiply(BigDecimal.valueOf(unit)).longValue()
          : INVALID;
    }
    if (term.part == Part.PICOSECONDS) {
      return Math.floorDiv(raw, 1000L);
    }
    if (term.part != Part.FRACTION) {
      return raw < 0 || raw > LIMIT / term.part.nanos ? INVALID : raw * term.part.nanos;
    }
    long ticks = rule.ticksPerSecond();
    if (ticks > 0) {
      return raw < 0 || raw >= ticks ? INVALID : raw * GpsTime.SECOND / ticks;
    }
    long scaled = raw << (64 - term.type.bits());
    // The high word of an unsigned product.
    return Math.multiplyHigh(scaled, GpsTime.SECOND) + (scaled < 0 ? GpsTime.SECOND : 0);
  }

  private long time(byte[] data, long bit, long nanos, Clock clock, Utc utc) {
    Placement.Placed whole = placed.get(Part.INSTANT);
    if (whole != null) {
      long instant = instant().code().read(data, bit + whole.bit(), clock, utc);
      return instant == GpsTime.NONE ? instant : instant + nanos;
    }
    LocalDateTime start = start(data, bit);
    if (start == null || (hasDate && nanos >= GpsTime.DAY + GpsTime.SECOND)) {
      return GpsTime.NONE;
    }
    long reading = GpsTime.reading(start);
    if ((double) reading + (double) nanos > (double) LIMIT) {
      return GpsTime.NONE;
    }
    return switch (rule.scale()) {
      case ON_BOARD -> clock.gpsNs(reading + nanos);
      case GPS -> reading + nanos;
      case TAI -> reading + nanos - GpsTime.TAI_OFFSET * GpsTime.SECOND;
      case POSIX -> utc.gpsNs(start.plusNanos(nanos));
      case UTC -> {
        long time = utc.gpsNs(start) + nanos;
        yield hasDate && !isOfDay(data, bit, nanos, time < utc.gpsNs(start.plusDays(1)))
            ? GpsTime.NONE
            : time;
      }
    };
  }

  /** Only a day's last minute can have a 61st second, and only if the day does. */
  private boolean isOfDay(byte[] data, long bit, long nanos, boolean isBeforeItsEnd) {
    return isBeforeItsEnd
        && (nanos >= GpsTime.DAY
            || !placed.containsKey(Part.MINUTE)
            || nanos / Part.MINUTE.nanos % 60 == whole(Part.MINUTE, data, bit));
  }

  /** The calendar's reading from which the terms count, or null if there is no such date. */
  private @Nullable LocalDateTime start(byte[] data, long bit) {
    try {
      LocalDateTime start;
      if (placed.containsKey(Part.YEAR)) {
        int year = whole(Part.YEAR, data, bit);
        start =
            (placed.containsKey(Part.MONTH)
                    ? LocalDate.of(year, whole(Part.MONTH, data, bit), whole(Part.DAY, data, bit))
                    : LocalDate.ofYearDay(year, whole(Part.DAY_OF_YEAR, data, bit)))
                .atStartOfDay();
      } else {
        int days = hasDate ? whole(Part.DAYS, data, bit) : 0;
        if (days < 0) {
          return null;
        }
        start =
            Objects.requireNonNullElse(
                    rule.epoch(), LocalDate.ofEpochDay(GpsTime.EPOCH_DAY).atStartOfDay())
                .plusDays(days);
      }
      return start.getYear() >= 1900 && start.getYear() < 2200 ? start : null;
    } catch (DateTimeException noSuchDate) {
      return null;
    }
  }

  private int whole(Part part, byte[] data, long bit) {
    Placement.Placed at = requireNonNull(placed.get(part));
    FieldType.Numeric type = (FieldType.Numeric) at.type();
    double value = type.calibrated(null).value(type.read(data, bit + at.bit()));
    return value == (int) value ? (int) value : (int) INVALID;
  }
}
