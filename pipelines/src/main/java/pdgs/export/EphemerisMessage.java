package pdgs.export;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.StoredPages;
import pdgs.table.TableReader;
import pdgs.time.GpsTime;

/**
 * An orbit (CCSDS 502.0-B) or attitude (504.0-B) ephemeris message, in keyword form, with a segment
 * for each unbroken stretch. It is written as it is read, so that a year takes no more memory than
 * a minute.
 *
 * @param from UTC microseconds, included
 * @param until UTC microseconds, not included
 * @param maxGapNs the longest step within a segment; by default 1.5 times the usual one
 */
public record EphemerisMessage(
    Kind kind,
    ProductTree products,
    long from,
    long until,
    OptionalLong maxGapNs,
    String objectName,
    String objectId) {
  private static final long DAY_MICROS = 86_400_000_000L;
  private static final int STEPS_SAMPLED = 1001;
  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The two messages. */
  public enum Kind {
    OEM,
    AEM
  }

  private record Epoch(long micros, long gpsNs) {
    /**
     * UTC differs from GPS time by whole seconds, so where the fractions differ, {@code time} was
     * held back in a leap second.
     */
    @Override
    public String toString() {
      String text = SECONDS.format(Instant.ofEpochSecond(Math.floorDiv(micros, 1_000_000)));
      long nanos = Math.floorMod(gpsNs, GpsTime.SECOND);
      boolean leap = nanos / 1000 != Math.floorMod(micros, 1_000_000);
      return (leap ? text.substring(0, text.length() - 2) + "60." : text + ".")
          + Long.toString(GpsTime.SECOND + nanos).substring(1);
    }
  }

  public String table() {
    return kind == Kind.OEM ? "l1_orbit" : "l1_attitude";
  }

  private List<String> values() {
    return kind == Kind.OEM
        ? List.of("x_gcrf", "y_gcrf", "z_gcrf", "vx_gcrf", "vy_gcrf", "vz_gcrf")
        : List.of("qx", "qy", "qz", "qw");
  }

  /** Whether any of a day is in the message's span. */
  public boolean covers(LocalDate date) {
    long day = date.toEpochDay();
    return day >= Math.floorDiv(from, DAY_MICROS) && day <= Math.floorDiv(until - 1, DAY_MICROS);
  }

  public void write(PrintWriter out) {
    // Damage found halfway would leave a message that looks whole.
    for (Location file : products.files(table(), this::covers)) {
      if (!StoredPages.of(file).areIntact()) {
        throw StoredPages.damaged(file);
      }
    }
    NavigableMap<Long, Epoch> stops = segments();
    if (stops.isEmpty()) {
      throw new Failure(
          "there is no row of "
              + table()
              + " in "
              + products.root()
              + " for that time"
              + (kind == Kind.AEM
                  ? "; it is built only when the mission file gives the trackers' mounting"
                  : "; check the folder, --from and --to"));
    }

    out.print(
        (kind == Kind.OEM ? "CCSDS_OEM_VERS = 2.0" : "CCSDS_AEM_VERS = 1.0")
            + "\nCREATION_DATE = "
            + SECONDS.format(Instant.now())
            + "\nORIGINATOR = PDGS\n");
    read(
        values(),
        (epoch, row) -> {
          Map.Entry<Long, Epoch> segment = requireNonNull(stops.floorEntry(epoch.gpsNs));
          if (segment.getKey() == epoch.gpsNs) {
            out.print(metadata(epoch, segment.getValue()));
          }
          StringBuilder line = new StringBuilder(epoch.toString());
          for (int i = 0; i < values().size(); i++) {
            // Kilometres to the micrometre.
            BigDecimal value =
                BigDecimal.valueOf(
                    Math.round(row.getDouble(2 + i) * (kind == Kind.OEM ? 1e6 : 1e12)),
                    kind == Kind.OEM ? 9 : 12);
            line.append(' ').append(value.toPlainString());
          }
          out.print(
              line.append(
                  kind == Kind.AEM && segment.getValue().equals(epoch) ? "\nDATA_STOP\n" : "\n"));
        });
    out.flush();
  }

  private String metadata(Epoch start, Epoch stop) {
    String times = "TIME_SYSTEM = UTC\nSTART_TIME = " + start + "\nSTOP_TIME = " + stop + "\n";
    return "\nMETA_START\nOBJECT_NAME = "
        + objectName
        + "\nOBJECT_ID = "
        + objectId
        + "\nCENTER_NAME = EARTH\n"
        + (kind == Kind.OEM
            ? "REF_FRAME = GCRF\n" + times + "META_STOP\n\n"
            : "REF_FRAME_A = EME2000\nREF_FRAME_B = SC_BODY_1\nATTITUDE_DIR = A2B\n"
                + times
                + "ATTITUDE_TYPE = QUATERNION\nQUATERNION_TYPE = LAST\nMETA_STOP\n\nDATA_START\n");
  }

  /** Each segment's last epoch, by its first one's GPS time. */
  private NavigableMap<Long, Epoch> segments() {
    long maxGap = maxGapNs.orElseGet(() -> usualStep() * 3 / 2);
    NavigableMap<Long, Epoch> stops = new TreeMap<>();
    read(
        List.of(),
        (epoch, row) -> {
          Map.Entry<Long, Epoch> open = stops.lastEntry();
          stops.put(
              open == null || epoch.gpsNs - open.getValue().gpsNs > maxGap
                  ? epoch.gpsNs
                  : open.getKey(),
              epoch);
        });
    return stops;
  }

  /** The median of the first steps. */
  private long usualStep() {
    List<Long> times = new ArrayList<>();
    read(
        List.of(),
        (epoch, row) -> {
          if (times.size() <= STEPS_SAMPLED) {
            times.add(epoch.gpsNs);
          }
        });
    return IntStream.range(1, times.size())
        .mapToLong(i -> times.get(i) - times.get(i - 1))
        .sorted()
        .skip(Math.max(0, times.size() - 2) / 2)
        .findFirst()
        .orElse(0);
  }

  private void read(List<String> values, BiConsumer<Epoch, TableReader> visitor) {
    List<String> columns =
        Stream.of(
                List.of("time", "gps_ns"),
                values,
                kind == Kind.OEM ? List.of("outlier") : List.<String>of())
            .flatMap(List::stream)
            .toList();
    for (Location file : products.files(table(), this::covers)) {
      try (TableReader row = new TableReader(file, columns)) {
        while (row.next()) {
          if (row.getLong(0) >= from
              && row.getLong(0) < until
              && !(kind == Kind.OEM && row.getBoolean(columns.size() - 1))) {
            visitor.accept(new Epoch(row.getLong(0), row.getLong(1)), row);
          }
        }
      }
    }
  }
}
