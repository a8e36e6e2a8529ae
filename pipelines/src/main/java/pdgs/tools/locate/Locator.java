package pdgs.tools.locate;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import pdgs.base.IndexSort;
import pdgs.flight.dynamics.Forces;
import pdgs.flight.orbit.Ephemeris;
import pdgs.flight.orbit.EphemerisStates;
import pdgs.flight.orbit.OrbitLimits;
import pdgs.jobs.manifest.Bridging;
import pdgs.jobs.manifest.Manifest;
import pdgs.level1.join.Level1Settings;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Finds the places for some times, a day of products to each task. */
final class Locator {
  private final ProductTree products;
  private final Utc utc;
  private final Level1Settings settings;
  private final Set<LocalDate> days;
  private final AtomicBoolean lackedFiles = new AtomicBoolean();

  Locator(ProductTree products, Utc utc, Level1Settings settings) {
    this.products = products;
    this.utc = utc;
    this.settings = settings;
    days = products.days();
  }

  /** Whether an outage was fitted without the files that its day had been built with. */
  boolean lackedFiles() {
    return lackedFiles.get();
  }

  /** The times are in any order, and may be {@link GpsTime#NONE}. */
  Places at(long[] times) {
    Places places = new Places(times.length);
    int[] order = IndexSort.order(times.length, (a, b) -> Long.compare(times[a], times[b]));
    Map<LocalDate, int[]> byDay = new HashMap<>();
    for (int from = 0, until = 0; from < order.length; from = until) {
      int day = utc.day(times[order[from]]);
      while (until < order.length && utc.day(times[order[until]]) == day) {
        until++;
      }
      byDay.put(
          LocalDate.ofEpochDay(day),
          Arrays.stream(order, from, until).filter(i -> times[i] != GpsTime.NONE).toArray());
    }
    byDay.entrySet().removeIf(day -> !days.contains(day.getKey()) || day.getValue().length == 0);
    List.copyOf(byDay.entrySet()).parallelStream()
        .forEach(day -> locate(day.getKey(), day.getValue(), times, places));
    return places;
  }

  private void locate(LocalDate day, int[] order, long[] all, Places places) {
    long[] times = Arrays.stream(order).mapToLong(i -> all[i]).toArray();
    Location manifest = products.manifest(day);
    Bridging built = manifest.exists() ? Manifest.read(manifest).bridging() : Bridging.UNKNOWN;
    OrbitLimits limits = built.limits();
    NearbyRows near = new NearbyRows(products, utc, times);
    // The attitude comes first, so that the orbit's many objects are not kept through its reading.
    @Nullable Pointing[] pointings = PublishedAttitude.at(near, times);
    Ephemeris orbit =
        PublishedOrbit.read(
            near,
            new OrbitLimits(
                limits.periodNs(),
                limits.maxResidual(),
                Objects.requireNonNullElse(settings.maxGapNs(), limits.maxGapNs())),
            new Forces(settings.gravity(), settings.earthOrientation(), utc));
    EphemerisStates fixes = new EphemerisStates(times.length);
    orbit.at(times, times.length, fixes);
    for (int i = 0; i < times.length; i++) {
      places.set(order[i], fixes, i, pointings[i]);
    }
    if (orbit.freshFits() > 0
        && built.usedFiles()
        && settings.gravity().name().isEmpty()
        && settings.earthOrientation().name().isEmpty()) {
      lackedFiles.set(true);
    }
  }
}
