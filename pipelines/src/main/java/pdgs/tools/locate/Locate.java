package pdgs.tools.locate;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.level1.join.Level1Settings;
import pdgs.products.ProductTree;
import pdgs.table.TimeFilter;
import pdgs.text.RowWriter;
import pdgs.time.GpsTime;
import pdgs.time.Utc;
import pdgs.time.UtcTime;

/** Prints a row for each of a user's times, in the user's order. */
public record Locate(
    ProductTree products, Utc utc, Level1Settings settings, Consumer<String> warnings) {
  /** This many places are held at once; each batch reads the products again. */
  private static final int BATCH = 1 << 20;

  /** This many rows are spelt at once. */
  private static final int CHUNK = 1 << 12;

  private static final List<String> OWN =
      Stream.concat(Stream.of("time", "gps_ns"), Places.COLUMNS.stream()).toList();

  /** Every time is read before any row is printed. Times beyond our years have no GPS time. */
  public long[] gpsTimes(UserTimes times) {
    LongStream.Builder all = LongStream.builder();
    int exact = times.columns().indexOf("gps_ns");
    times.forEach(
        entry -> {
          UtcTime time = entry.time().get();
          all.add(
              time == null || !time.isInRange()
                  ? GpsTime.NONE
                  : gpsNs(time, exact < 0 ? "" : entry.others().get(exact)));
        });
    return all.build().toArray();
  }

  /** Our own output has a time's nanoseconds, and its place in a leap second, only as gps_ns. */
  private long gpsNs(UtcTime time, String beside) {
    long typed = time.gpsNs(utc);
    // An empty cell would cost the parser an exception for each row.
    long exact = beside.isEmpty() ? typed : NumberUtils.toLong(beside, typed);
    return Math.abs(exact - typed) <= GpsTime.SECOND && utc.micros(exact) == utc.micros(typed)
        ? exact
        : typed;
  }

  public void print(UserTimes times, long[] gpsTimes, PrintWriter out, RowWriter.Format format) {
    Printer printer =
        new Printer(
            new Locator(products, utc, settings),
            gpsTimes,
            RowWriter.names(times.columns(), OWN, warnings),
            out,
            format);
    if (times.columns().isEmpty()
        && Arrays.stream(gpsTimes).noneMatch(time -> time == GpsTime.NONE)) {
      // There is nothing more to read from the file.
      Collections.nCopies(gpsTimes.length, new UserTimes.Entry(() -> null, List.of()))
          .forEach(printer::add);
    } else {
      times.forEach(printer::add);
    }
    printer.flush();
    printer.rows.finish();
    if (printer.missing > 0) {
      warnings.accept(
          "warning: no position at "
              + String.format(Locale.ROOT, "%,d", printer.missing)
              + " of "
              + Text.count(gpsTimes.length, "time")
              + "; "
              + extent());
    }
    if (products.days("l1_attitude").isEmpty()) {
      warnings.accept(
          "warning: no attitude: the products have no l1_attitude, which needs the trackers' mounting in the mission file");
    }
    if (printer.locator.lackedFiles()) {
      warnings.accept(
          "warning: long outages were fitted without the products' --gravity or --eop, so their errors are larger; give those files");
    }
  }

  private String extent() {
    List<LocalDate> days = products.days("l1_orbit");
    return days.isEmpty()
        ? "the products have no l1_orbit"
        : "such a time is in an outage, or beyond the solutions ("
            + (days.size() == 1
                ? "on " + days.get(0)
                : "from " + days.get(0) + " to " + days.get(days.size() - 1))
            + ")";
  }

  private final class Printer {
    final Locator locator;
    final RowWriter rows;
    long missing;
    private final long[] times;
    private final List<UserTimes.Entry> waiting = new ArrayList<>();
    private Places places;
    private int next;
    private boolean isOpen = true;

    Printer(
        Locator locator,
        long[] times,
        List<String> names,
        PrintWriter out,
        RowWriter.Format format) {
      this.locator = locator;
      this.times = times;
      places = batch();
      rows = new RowWriter(out, format, names);
    }

    private Places batch() {
      Places found =
          locator.at(Arrays.copyOfRange(times, next, Math.min(times.length, next + BATCH)));
      missing += found.missing();
      return found;
    }

    void add(UserTimes.Entry entry) {
      waiting.add(entry);
      if (waiting.size() == CHUNK) {
        flush();
      }
    }

    void flush() {
      if (isOpen && !waiting.isEmpty()) {
        if (next > 0 && next % BATCH == 0) {

          places = batch();
        }
        isOpen = rows.addAll(waiting.size(), i -> row(waiting.get(i), next + i));
        next += waiting.size();
      }
      waiting.clear();
    }

    private @Nullable Object[] row(UserTimes.Entry entry, int number) {
      long gpsNs = times[number];
      List<String> others = entry.others();
      @Nullable Object[] row = new Object[others.size() + OWN.size()];
      for (int i = 0; i < others.size(); i++) {
        row[i] = others.get(i).isEmpty() ? null : others.get(i);
      }
      if (gpsNs != GpsTime.NONE) {
        row[others.size()] = utc.instant(gpsNs);
        row[others.size() + 1] = gpsNs;
      } else {
        UtcTime time = entry.time().get();
        row[others.size()] = time == null ? null : TimeFilter.instant(time.micros());
      }
      places.fill(number % BATCH, row, others.size() + 2);
      return row;
    }
  }
}
