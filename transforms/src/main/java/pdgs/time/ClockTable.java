package pdgs.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.time.ClockPartition.Row;

/**
 * A clock's coefficients, shared out among its partitions. A kernel counts ticks through all the
 * partitions end to end, whereas telemetry gives a reading within one.
 */
final class ClockTable {
  /** As in SPICE. */
  private static final int MAX_PARTITIONS = 9_999;

  private static final int MAX_FIELDS = 10;
  private static final BigDecimal NANOS = BigDecimal.valueOf(GpsTime.SECOND);

  /** Beyond any time code, with room to subtract. */
  private static final BigDecimal LIMIT = BigDecimal.valueOf(8_000_000_000L * GpsTime.SECOND);

  private final List<BigDecimal> starts;
  private final List<BigDecimal> ends;
  private final List<BigDecimal> coefficients;

  /** The ticks in one count of the first field. */
  private final BigDecimal ticks;

  /** What the first field reads at tick 0, in ticks. */
  private final BigDecimal offset;

  private final RowOrder order;

  ClockTable(String file, ClockVariables clock) {
    List<BigDecimal> moduli = clock.all("SCLK01_MODULI_");
    starts = clock.all("SCLK_PARTITION_START_");
    ends = clock.all("SCLK_PARTITION_END_");
    coefficients = clock.all("SCLK01_COEFFICIENTS_");
    if (moduli.size() > MAX_FIELDS || starts.size() > MAX_PARTITIONS) {
      throw new Failure(
          file
              + ": a clock may have "
              + Text.count(MAX_FIELDS, "field")
              + " and "
              + Text.count(MAX_PARTITIONS, "partition")
              + " at most");
    }
    if (moduli.stream().anyMatch(modulus -> modulus.signum() <= 0)
        || starts.size() != ends.size()
        || IntStream.range(0, starts.size())
            .anyMatch(i -> starts.get(i).signum() < 0 || starts.get(i).compareTo(ends.get(i)) > 0)
        || coefficients.size() % 3 != 0) {
      throw new Failure(
          file
              + " is damaged: its moduli must be positive, its partitions in rising pairs and its coefficients in threes");
    }
    ticks = moduli.stream().skip(1).reduce(BigDecimal.ONE, BigDecimal::multiply);
    offset = clock.first("SCLK01_OFFSETS_", BigDecimal.ZERO).multiply(ticks);
    if (offset.signum() < 0) {
      throw new Failure(file + " is damaged: its offsets must not be negative");
    }
    order =
        new RowOrder(
            IntStream.range(0, coefficients.size() / 3)
                .mapToDouble(row -> coefficients.get(3 * row).doubleValue())
                .toArray());
  }

  List<ClockPartition> partitions() {
    List<ClockPartition> partitions = new ArrayList<>();
    BigDecimal before = BigDecimal.ZERO;
    int first = 0;
    for (int i = 0; i < starts.size(); i++) {
      // SPICE rounds a partition's bounds to whole ticks.
      BigDecimal start = starts.get(i).setScale(0, RoundingMode.HALF_UP).add(offset);
      BigDecimal end = ends.get(i).setScale(0, RoundingMode.HALF_UP).add(offset);
      BigDecimal after = before.add(end).subtract(start);
      while (first + 1 < order.size() && from(first + 1).compareTo(before) <= 0) {
        first++;
      }
      List<Row> rows = new ArrayList<>();
      for (int row = first; row < order.size() && from(row).compareTo(after) <= 0; row++) {
        rows.add(row(row, before, start));
      }
      partitions.add(new ClockPartition(i + 1, nanos(start, ticks), nanos(end, ticks), rows));
      before = after;
    }
    return partitions;
  }

  /** A row is carried forward to where it first applies in this partition. */
  private Row row(int row, BigDecimal ticksBefore, BigDecimal start) {
    BigDecimal count = from(row).max(ticksBefore);
    BigDecimal carried = count.subtract(count(row)).multiply(rate(row));
    return new Row(
        nanos(start.add(count).subtract(ticksBefore), ticks),
        nanos(time(row).multiply(ticks).add(carried), ticks),
        rate(row).subtract(BigDecimal.ONE).doubleValue());
  }

  /** The time of the last row, from J2000. */
  long lastTime() {
    return nanos(time(order.size() - 1), BigDecimal.ONE);
  }

  /** The median of the rows' seconds for each count of the first field. */
  double usualRate() {
    return IntStream.range(0, order.size())
        .mapToDouble(row -> rate(row).doubleValue())
        .sorted()
        .toArray()[order.size() / 2];
  }

  /** The count from which a row applies. */
  private BigDecimal from(int row) {
    return coefficients.get(3 * order.start(row));
  }

  private BigDecimal count(int row) {
    return coefficients.get(3 * order.row(row));
  }

  private BigDecimal time(int row) {
    return coefficients.get(3 * order.row(row) + 1);
  }

  private BigDecimal rate(int row) {
    return coefficients.get(3 * order.row(row) + 2);
  }

  private static long nanos(BigDecimal value, BigDecimal perUnit) {
    return value
        .multiply(NANOS)
        .divide(perUnit, 0, RoundingMode.HALF_EVEN)
        .min(LIMIT)
        .max(LIMIT.negate())
        .longValue();
  }
}
