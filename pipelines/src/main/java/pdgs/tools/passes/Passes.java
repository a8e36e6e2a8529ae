package pdgs.tools.passes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.Sun;
import pdgs.products.ProductTree;
import pdgs.text.RowWriter;
import pdgs.time.Utc;
import pdgs.tools.locate.NearbyRows;
import pdgs.tools.sql.Interval;

/** Prints a row for each pass over some areas, in order of time. */
public record Passes(ProductTree products, Utc utc, Interval interval, Consumer<String> warnings) {
  private static final List<String> OWN =
      List.of(
          "time",
          "gps_ns",
          "distance",
          "start",
          "end",
          "orbit_number",
          "frame",
          "solar_zenith",
          "latitude",
          "longitude",
          "complete");

  /** A pass at the edge of the chosen time is sought this many microseconds beyond it. */
  private static final long OVERHANG = 3600_000_000L;

  /** Samples further apart are separate views, and no swath. */
  private static final double WIDEST_SPACING = 100_000;

  /**
   * What is sought.
   *
   * @param columns of the user's own, which each area has {@code cells} for
   * @param within the sites' radius; NaN for a region
   */
  public record Targets(
      List<Area> areas, List<String> columns, List<List<Object>> cells, double within) {}

  private record Orbit(long away, @Nullable Long number, @Nullable String frame) {}

  /** Whether a day is read. */
  public boolean reads(LocalDate day) {
    return new Interval(
            Math.max(interval.from(), Long.MIN_VALUE + OVERHANG) - OVERHANG,
            Math.min(interval.until(), Long.MAX_VALUE - OVERHANG) + OVERHANG)
        .touches(day);
  }

  /** {@code table} is {@code l1_orbit} for the nadir, or one of footprints. */
  public void print(Targets targets, String table, PrintWriter out, RowWriter.Format format) {
    List<LocalDate> days = products.days(table).stream().filter(this::reads).toList();
    if (days.isEmpty()) {
      throw new Failure(
          products.root()
              + " has no "
              + table
              + (interval.equals(Interval.ALL) ? "" : " in that time"));
    }
    boolean isNadir = table.equals("l1_orbit");
    List<Pass> passes =
        (isNadir ? ofNadir(targets, days) : ofSwath(targets, table, days))
            .stream()
                .filter(
                    pass ->
                        utc.micros(pass.time()) >= interval.from()
                            && utc.micros(pass.time()) < interval.until())
                .toList();
    Map<Long, Orbit> orbits = orbits(passes);
    Sun sun = new Sun(utc, EarthOrientation.NONE);
    RowWriter rows = new RowWriter(out, format, RowWriter.names(targets.columns, OWN, warnings));
    for (Pass pass : passes) {
      Area area = targets.areas.get(pass.area());
      Orbit orbit = orbits.getOrDefault(pass.time(), new Orbit(0, null, null));
      List<@Nullable Object> row = new ArrayList<>(targets.cells.get(pass.area()));
      Collections.addAll(
          row,
          utc.instant(pass.time()),
          pass.time(),
          rounded(area.distance(pass.place()), 1e1),
          utc.instant(pass.start()),
          utc.instant(pass.end()),
          orbit.number,
          orbit.frame,
          rounded(
              sun.zenith(
                  pass.time(), area instanceof Site ? Geodetic.of(area.centre()) : pass.place()),
              1e3),
          rounded(pass.place().latitude(), 1e6),
          rounded(pass.place().longitude(), 1e6),
          isNadir ? !pass.isCut() : null);
      rows.add(row.toArray());
    }
    rows.finish();
  }

  private static double rounded(double value, double steps) {
    return Math.rint(value * steps) / steps;
  }

  private List<Pass> ofNadir(Targets targets, List<LocalDate> days) {
    NadirSearch search = new NadirSearch(products, targets.areas);
    List<Pass> passes = search.run(days);
    search.warning().ifPresent(warnings);
    return passes;
  }

  private List<Pass> ofSwath(Targets targets, String table, List<LocalDate> days) {
    SwathSearch search = new SwathSearch(products, table, targets.areas);
    double spacing = search.spacing(days);
    if (spacing == 0) {
      warnings.accept(
          "warning: " + table + " has next to no located samples, so passes are missing");
    }
    double size =
        Double.isNaN(targets.within)
            ? targets.areas.get(0).boxes().get(0).minExtent() * 111_000 / 2
            : targets.within;
    if (size < spacing && spacing < WIDEST_SPACING) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "warning: the located samples are about %,.0f m apart, so a swath can cover so small an area and not be listed",
              spacing));
    }
    return search.run(days);
  }

  /** By the passes' times, those of the nearest sound solution. */
  private Map<Long, Orbit> orbits(List<Pass> passes) {
    Map<Long, Orbit> orbits = new ConcurrentHashMap<>();
    passes.stream()
        .map(Pass::time)
        .collect(
            Collectors.groupingBy(
                time -> utc.day(time) / 32, Collectors.toCollection(TreeSet::new)))
        .values()
        .parallelStream()
        .forEach(
            times -> {
              NearbyRows near =
                  new NearbyRows(
                      products, utc, times.stream().mapToLong(Long::longValue).toArray());
              long reach = NadirSearch.LONGEST_STEP / 2;
              near.read(
                  "l1_orbit",
                  reach,
                  List.of("outlier", "orbit_number", "frame", "time"),
                  row -> {
                    long time = row.getLong(0);
                    near.checkUtc(time, row.getLong(4));
                    for (long pass :
                        row.getBoolean(1)
                            ? Set.<Long>of()
                            : times.subSet(time - reach, time + reach + 1)) {
                      Orbit known = orbits.get(pass);
                      if (known == null || Math.abs(time - pass) < known.away) {
                        orbits.put(
                            pass,
                            new Orbit(
                                Math.abs(time - pass),
                                row.isNull(2) ? null : row.getLong(2),
                                row.isNull(3) ? null : new String(row.getBytes(3), UTF_8)));
                      }
                    }
                  });
            });
    return orbits;
  }
}
