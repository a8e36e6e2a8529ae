package pdgs.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * A SPICE spacecraft clock kernel of type 1: a table of readings, the time at each, and the clock's
 * rate from there on. Telemetry names no partition, so a reading is taken in the first that holds
 * it.
 */
public final class ClockKernel implements Clock {
  public static final int MAX_BYTES = 16 << 20;

  /** J2000, 2000-01-01T12:00 TT, as GPS time. */
  private static final long J2000 =
      GpsTime.reading(LocalDateTime.of(2000, 1, 1, 12, 0)) - 51_184_000_000L;

  private static final BigDecimal NANOS = BigDecimal.valueOf(GpsTime.SECOND);
  private static final String TYPE = "SCLK_DATA_TYPE_";

  /**
   * From a count of nanoseconds since the first partition began: the time from J2000, and the rate
   * less one.
   */
  private record Row(long count, long time, double drift) {}

  private record Partition(long start, long end, long countAtStart) {}

  private final List<Row> rows = new ArrayList<>();
  private final List<Partition> partitions = new ArrayList<>();
  private final long[] counts;
  private final boolean barycentric;

  public ClockKernel(String name, String text) {
    TextKernel kernel = new TextKernel(name, text);
    List<String> clocks = kernel.names().stream().filter(key -> key.startsWith(TYPE)).toList();
    if (clocks.size() != 1) {
      throw new Failure(
          name
              + " defines "
              + Text.count(clocks.size(), "clock")
              + "; give a SPICE clock kernel (.tsc) of one");
    }
    String id = clocks.get(0).substring(TYPE.length());
    if (kernel.numbers(TYPE + id).get(0).intValue() != 1) {
      throw new Failure(
          name + " is not a clock kernel of type 1, the only type there is a reader for");
    }
    barycentric =
        !kernel.names().contains("SCLK01_TIME_SYSTEM_" + id)
            || kernel.numbers("SCLK01_TIME_SYSTEM_" + id).get(0).intValue() == 1;
    BigDecimal ticks =
        kernel.numbers("SCLK01_MODULI_" + id).stream()
            .skip(1)
            .limit(10)
            .reduce(BigDecimal.ONE, BigDecimal::multiply);
    List<BigDecimal> starts = kernel.numbers("SCLK_PARTITION_START_" + id);
    List<BigDecimal> ends = kernel.numbers("SCLK_PARTITION_END_" + id);
    List<BigDecimal> table = kernel.numbers("SCLK01_COEFFICIENTS_" + id);
    if (ticks.signum() <= 0 || starts.size() != ends.size() || table.size() % 3 != 0) {
      throw new Failure(
          name
              + " is damaged: its moduli must be positive, its partitions in pairs and its coefficients in threes");
    }
    long count = 0;
    for (int i = 0; i < starts.size(); i++) {
      partitions.add(new Partition(nanos(starts.get(i), ticks), nanos(ends.get(i), ticks), count));
      count += partitions.get(i).end - partitions.get(i).start;
    }
    for (int i = 0; i < table.size(); i += 3) {
      rows.add(
          new Row(
              nanos(table.get(i), ticks),
              nanos(table.get(i + 1), BigDecimal.ONE),
              table.get(i + 2).subtract(BigDecimal.ONE).doubleValue()));
    }
    if (rows.stream().anyMatch(row -> Math.abs(row.drift) > 0.5 || Math.abs(row.time) > 2e18)) {
      throw new Failure(
          name
              + " has a row whose clock does not count about one a second, or whose time is not within 60 years of 2000");
    }
    // Published kernels have rows out of order.
    rows.sort(Comparator.comparingLong(Row::count));
    counts = rows.stream().mapToLong(Row::count).toArray();
  }

  /** Saturates at what a 32-bit count of seconds can reach. */
  private static long nanos(BigDecimal value, BigDecimal perSecond) {
    BigDecimal limit = BigDecimal.valueOf(GpsTime.SECOND << 32);
    return value
        .multiply(NANOS)
        .divide(perSecond, 0, RoundingMode.HALF_EVEN)
        .min(limit)
        .max(limit.negate())
        .longValue();
  }

  @Override
  public long gpsNs(long reading) {
    Partition partition = partitions.get(0);
    for (int i = 1;
        i < partitions.size() && (reading < partition.start || reading > partition.end);
        i++) {
      partition = partitions.get(i);
    }
    long count = partition.countAtStart + reading - partition.start;
    int found = Arrays.binarySearch(counts, count);
    Row row = rows.get(found >= 0 ? found : Math.max(0, -found - 2));
    long time =
        row.time
            + (count - row.count)
            + (long) Math.floor((double) (count - row.count) * row.drift);
    return J2000 + time - (barycentric ? barycentricLead(time) : 0);
  }

  /** TDB minus TT, by the one-term series that SPICE itself uses. */
  private static long barycentricLead(long sinceJ2000) {
    double anomaly = 6.239996 + 1.99096871e-7 * (sinceJ2000 / 1e9);
    return Math.round(1.657e6 * Math.sin(anomaly + 1.671e-2 * Math.sin(anomaly)));
  }
}
