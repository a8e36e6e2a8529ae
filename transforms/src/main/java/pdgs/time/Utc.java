package pdgs.time;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** UTC, as its leap seconds relate it to GPS time. Before 1972 it is taken as TAI minus 10 s. */
public final class Utc implements Serializable {
  /** From the start of {@code date}, TAI minus UTC is {@code taiOffset} seconds. */
  public record Step(LocalDate date, int taiOffset) implements Serializable {}

  /** From {@code date} on, a leap-second file cannot say that there is no further step. */
  public record Expiry(String file, LocalDate date) implements Serializable {}

  /**
   * The first day that a leap second not yet announced could have moved, by the IERS's bulletins.
   */
  public static final LocalDate BUILT_IN_UNTIL = LocalDate.of(2027, 7, 1);

  /** The leap seconds up to that of 2016-12-31. */
  public static final Utc BUILT_IN =
      builtIn(
          "1972-01", "1972-07", "1973-01", "1974-01", "1975-01", "1976-01", "1977-01", "1978-01",
          "1979-01", "1980-01", "1981-07", "1982-07", "1983-07", "1985-07", "1988-01", "1990-01",
          "1991-01", "1992-07", "1993-07", "1994-07", "1996-01", "1997-07", "1999-01", "2006-01",
          "2009-01", "2012-07", "2015-07", "2017-01");

  private static final DateTimeFormatter TEXT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);
  private static final long EPOCH_MICROS = GpsTime.EPOCH_DAY * 86_400_000_000L;

  private final List<Step> steps;
  private final @Nullable Expiry expiry;
  private final long[] starts;
  private final long[] offsets;

  Utc(List<Step> steps, @Nullable Expiry expiry) {
    this.expiry = expiry;
    this.steps = List.copyOf(steps);
    offsets =
        steps.stream()
            .mapToLong(step -> (step.taiOffset - GpsTime.TAI_OFFSET) * GpsTime.SECOND)
            .toArray();
    starts = new long[steps.size()];
    Arrays.setAll(starts, i -> GpsTime.reading(steps.get(i).date.atStartOfDay()) + offsets[i]);
  }

  private static Utc builtIn(String... months) {
    return new Utc(
        IntStream.range(0, months.length)
            .mapToObj(i -> new Step(LocalDate.parse(months[i] + "-01"), 10 + i))
            .toList(),
        null);
  }

  public List<Step> steps() {
    return steps;
  }

  /** The steps that set the UTC of some times, or the length of their days. */
  public List<Step> stepsFor(UsedTimes times) {
    return IntStream.range(0, steps.size())
        .filter(i -> starts[i] - GpsTime.DAY - GpsTime.SECOND <= times.to())
        .mapToObj(steps::get)
        .toList();
  }

  /**
   * Null unless the steps are from a file that states one. It changes no time, so is not compared.
   */
  public @Nullable Expiry expiry() {
    return expiry;
  }

  private int step(long gpsNs) {
    int i = starts.length - 1;
    while (i > 0 && gpsNs < starts[i]) {
      i--;
    }
    return i;
  }

  /** GPS time minus UTC, in nanoseconds. It steps at the end of a leap second. */
  long offset(long gpsNs) {
    return offsets[step(gpsNs)];
  }

  /**
   * Microseconds since 1970-01-01, rounded down. A leap second reads 23:59:59.999999 throughout.
   */
  public long micros(long gpsNs) {
    int i = step(gpsNs);
    long reading = gpsNs - offsets[i];
    if (i + 1 < starts.length) {
      reading = Math.min(reading, starts[i + 1] - offsets[i + 1] - 1);
    }
    return Math.floorDiv(reading, 1000L) + EPOCH_MICROS;
  }

  /** The date, in days since 1970-01-01, which is also the day of {@link GpsTime#NONE}. */
  public int day(long gpsNs) {
    return gpsNs == GpsTime.NONE ? 0 : (int) Math.floorDiv(micros(gpsNs), 86_400_000_000L);
  }

  /** The GPS time at which a day starts. */
  public long startOf(long day) {
    long midnight = (day - GpsTime.EPOCH_DAY) * GpsTime.DAY;
    int i = starts.length - 1;
    while (i > 0 && midnight + offsets[i] < starts[i]) {
      i--;
    }
    return midnight + offsets[i];
  }

  public long gpsNs(LocalDateTime utc) {
    long reading = GpsTime.reading(utc);
    return startOf(utc.toLocalDate().toEpochDay()) + Math.floorMod(reading, GpsTime.DAY);
  }

  public Instant instant(long gpsNs) {
    return Instant.EPOCH.plus(micros(gpsNs), ChronoUnit.MICROS);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Utc utc && steps.equals(utc.steps);
  }

  @Override
  public int hashCode() {
    return steps.hashCode();
  }

  /** As in 2025-03-01T12:00:00.000000Z. */
  public String text(long gpsNs) {
    return TEXT.format(instant(gpsNs));
  }
}
