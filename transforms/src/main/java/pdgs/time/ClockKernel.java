package pdgs.time;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.time.ClockPartition.Row;

/**
 * A SPICE spacecraft clock kernel of type 1: a table of readings, the time at each, and the clock's
 * rate from there on. A time code's whole seconds are the clock's first field. Telemetry names no
 * partition, so unless one is chosen a reading is taken, as by SPICE, in the first that holds it.
 */
public final class ClockKernel implements Clock {
  public static final int MAX_BYTES = 16 << 20;

  /** J2000, 2000-01-01T12:00 TT, as GPS time. */
  private static final long J2000 = GpsTime.reading(KernelDate.J2000) - 51_184_000_000L;

  /** A rate this far from the usual one is no drift: the row spreads out a jump of the clock. */
  private static final double ODD_RATE = 0.1;

  /** More than TDB ever differs from TT, in nanoseconds. */
  private static final long MAX_LEAD = 2_000_000;

  /**
   * GPS times that the kernel gives, but cannot vouch for.
   *
   * @param partition the one that gives cause for doubt
   */
  public record Doubt(long from, long to, int partition) {
    boolean meets(long start, long end) {
      return from < end && to >= start;
    }
  }

  private final String name;
  private final long id;
  private final List<ClockPartition> partitions;
  private final boolean barycentric;
  private final long lastRow;
  private final double usualRate;
  private final @Nullable ClockKernel earlier;

  /** A kernel of one clock. */
  public ClockKernel(String name, String text) {
    this(name, text, null, null);
  }

  /**
   * One of a kernel's clocks.
   *
   * @param id its NAIF ID, of either sign
   * @param partition the only one in which to take readings, from 1
   */
  public ClockKernel(String name, String text, @Nullable Integer id, @Nullable Integer partition) {
    this(new ClockFile(new Document(name, text), null), id, partition);
  }

  /** The same, but the file's own choice of clock comes first. */
  public ClockKernel(ClockFile file, @Nullable Integer id, @Nullable Integer partition) {
    name = file.document().name();
    earlier = file.earlier() == null ? null : new ClockKernel(file.earlier(), id, partition);
    ClockVariables clock =
        ClockVariables.choose(
            name, new TextKernel(name, file.document().text()), file.id() == null ? id : file.id());
    this.id = clock.id();
    double system = clock.first("SCLK01_TIME_SYSTEM_", BigDecimal.ONE).doubleValue();
    if (system != 1 && system != 2) {
      throw new Failure(name + " has a time system that is neither 1 (TDB) nor 2 (TT)");
    }
    barycentric = system == 1;
    ClockTable table = new ClockTable(name, clock);
    List<ClockPartition> all = table.partitions();
    if (partition != null && partition > all.size()) {
      throw new Failure(
          name
              + " has "
              + Text.count(all.size(), "partition")
              + ", but the mission's clock.partition is "
              + partition);
    }
    partitions = partition == null ? all : List.of(all.get(partition - 1));
    lastRow = gps(table.lastTime());
    usualRate = table.usualRate();
  }

  public String name() {
    return name;
  }

  /** The clock's NAIF ID. */
  public long id() {
    return id;
  }

  /** The GPS time of the last row. Later times are predictions. */
  public long lastRow() {
    return lastRow;
  }

  /** The seconds that one count of the clock's first field usually takes. */
  public double usualRate() {
    return usualRate;
  }

  /** The GPS time from which its own rows reach. */
  public long firstRow() {
    return partitions.stream()
        .flatMap(partition -> partition.rows().stream().limit(1))
        .mapToLong(row -> gps(row.time()))
        .min()
        .orElse(lastRow);
  }

  /** Spells all that decides which readings are given some times. */
  public String rowsFor(UsedTimes times) {
    StringBuilder rows = new StringBuilder(barycentric ? "TDB" : "TT");
    StringBuilder before = new StringBuilder();
    for (ClockPartition partition : partitions) {
      for (int i = 0; i < partition.rows().size(); i++) {
        Row row = partition.rows().get(i);
        long end = row.timeAt(partition.endOf(i));
        // The scales differ by under 2 ms, and the true difference takes two sines for each row.
        long last = end == GpsTime.NONE ? Long.MAX_VALUE : J2000 + end + MAX_LEAD;
        if (times.meets(J2000 + row.time() - MAX_LEAD, last)) {
          // An earlier partition takes a reading first.
          rows.append(before).append(' ').append(row.reading()).append(' ').append(row.time());
          rows.append(' ').append(Double.doubleToLongBits(row.drift()));
          rows.append(' ').append(last <= times.to() ? partition.endOf(i) : 0);
        }
      }
      before.append(" after ").append(partition.start()).append(' ').append(partition.end());
    }
    if (times.untimed()) {
      rows.append(before).append(" from ").append(firstRow());
    }
    if (earlier == null || times.from() >= firstRow()) {
      return rows.toString();
    }
    return (times.to() < firstRow() - MAX_LEAD && !times.untimed() ? "" : rows)
        + earlier.rowsFor(times);
  }

  @Override
  public long gpsNs(long reading) {
    long time = ownGpsNs(reading);
    return time == GpsTime.NONE && earlier != null ? earlier.gpsNs(reading) : time;
  }

  private long ownGpsNs(long reading) {
    for (ClockPartition partition : partitions) {
      if (partition.holds(reading)) {
        return gps(partition.timeAt(reading));
      }
    }
    return GpsTime.NONE;
  }

  @Override
  public long reading(long gpsNs) {
    long time = gpsNs - J2000 + lead(gpsNs - J2000);
    for (ClockPartition partition : partitions) {
      for (int i = partition.rows().size() - 1; i >= 0; i--) {
        Row row = partition.rows().get(i);
        if (row.time() <= time) {
          long elapsed = time - row.time();
          long reading = row.reading() + elapsed - Math.round(elapsed * row.drift() / row.rate());
          // A jump, or an earlier partition, can leave a time with no reading of its own.
          if (Math.abs((double) gpsNs(reading) - (double) gpsNs) < 1e6) {
            return reading;
          }
        }
      }
    }
    throw new Failure(name + " has no reading for " + Utc.BUILT_IN.text(gpsNs));
  }

  /** The first times in a span that come from a row with an odd rate. */
  public Optional<Doubt> oddRate(long from, long to) {
    for (ClockPartition partition : partitions) {
      for (int i = 0; i < partition.rows().size(); i++) {
        Row row = partition.rows().get(i);
        if (Math.abs(row.rate() / usualRate - 1) > ODD_RATE) {
          Doubt doubt = doubt(partition, row.reading(), partition.endOf(i), partition);
          if (doubt.meets(from, to)) {
            return Optional.of(doubt);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The first times in a span whose readings a later partition has too. */
  public Optional<Doubt> overlap(long from, long to) {
    for (int i = 0; i < partitions.size(); i++) {
      ClockPartition own = partitions.get(i);
      if (!doubt(own, own.start(), own.end(), own).meets(from, to)) {
        continue;
      }
      for (ClockPartition later : partitions.subList(i + 1, partitions.size())) {
        Doubt doubt =
            doubt(
                own, Math.max(own.start(), later.start()), Math.min(own.end(), later.end()), later);
        if (doubt.meets(from, to)) {
          return Optional.of(doubt);
        }
      }
    }
    return Optional.empty();
  }

  /** The times between two readings. An end that has no time leaves that side open. */
  private Doubt doubt(ClockPartition own, long first, long last, ClockPartition cause) {
    if (first >= last || own.rows().isEmpty() || last < own.rows().get(0).reading()) {
      return new Doubt(Long.MAX_VALUE, Long.MIN_VALUE, cause.number());
    }
    long end = gps(own.timeAt(last));
    return new Doubt(
        gps(own.timeAt(first)), end == GpsTime.NONE ? Long.MAX_VALUE : end, cause.number());
  }

  private long gps(long time) {
    return time == GpsTime.NONE ? time : J2000 + time - lead(time);
  }

  /** The kernel's scale minus TT. For TDB, that is the one-term series that SPICE itself uses. */
  private long lead(long sinceJ2000) {
    if (!barycentric) {
      return 0;
    }
    double anomaly = 6.239996 + 1.99096871e-7 * (sinceJ2000 / 1e9);
    return Math.round(1.657e6 * Math.sin(anomaly + 1.671e-2 * Math.sin(anomaly)));
  }
}
