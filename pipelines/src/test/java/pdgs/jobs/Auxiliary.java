package pdgs.jobs;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Invented auxiliary files for the spring of 2025. */
final class Auxiliary {
  static final LocalDate FIRST_DAY = LocalDate.of(2025, 2, 20);
  static final int DAYS = 24;

  /** J2000, in seconds of GPS time. */
  private static final BigDecimal J2000 = new BigDecimal("630763148.816");

  private Auxiliary() {}

  /** Rows of a finals file, by their places from the first day. */
  static String finals(int from, int until, IntToDoubleFunction ut1, char flag) {
    return IntStream.range(from, until)
        .mapToObj(
            i ->
                String.format(
                    Locale.ROOT,
                    "25 1 1 %8.2f %s %9.6f 0.000010 %9.6f 0.000010  %s%10.7f 0.0000100%n",
                    FIRST_DAY.toEpochDay() + 40_587.0 + i,
                    flag,
                    0.1 + 0.001 * i * i,
                    0.3,
                    flag,
                    ut1.applyAsDouble(i)))
        .collect(Collectors.joining());
  }

  /** The known leap seconds, and one before each of some days. */
  static String leapSeconds(String... more) {
    List<LocalDate> dates =
        Stream.concat(
                Utc.BUILT_IN.steps().stream().map(Utc.Step::date),
                Stream.of(more).map(LocalDate::parse))
            .toList();
    return IntStream.range(0, dates.size())
        .mapToObj(i -> (dates.get(i).toEpochDay() + 25_567) * 86_400 + " " + (10 + i) + "\n")
        .collect(Collectors.joining());
  }

  /**
   * A kernel of a clock that counts GPS seconds: from each day's start on, it is so many seconds
   * slow.
   */
  static String kernel(SortedMap<String, Integer> slow) {
    StringBuilder rows = new StringBuilder();
    slow.forEach(
        (day, seconds) -> {
          long reading = Utc.BUILT_IN.startOf(LocalDate.parse(day).toEpochDay()) / GpsTime.SECOND;
          rows.append(reading * 65_536)
              .append(' ')
              .append(BigDecimal.valueOf(reading + seconds).subtract(J2000))
              .append(" 1\n");
        });
    return """
        KPL/SCLK
        \\begindata
        SCLK_DATA_TYPE_9 = 1
        SCLK01_TIME_SYSTEM_9 = 2
        SCLK01_N_FIELDS_9 = 2
        SCLK01_MODULI_9 = ( 4294967296 65536 )
        SCLK01_OFFSETS_9 = ( 0 0 )
        SCLK_PARTITION_START_9 = 0
        SCLK_PARTITION_END_9 = 2.8E14
        SCLK01_COEFFICIENTS_9 = ( %s )
        """
        .formatted(rows);
  }
}
