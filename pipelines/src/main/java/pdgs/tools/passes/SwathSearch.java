package pdgs.tools.passes;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Envelope;
import pdgs.flight.geometry.Geodetic;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.TableReader;
import pdgs.time.GpsTime;

/**
 * Finds the passes of an instrument's located samples. It reads only the row groups whose box on
 * the map meets an area's.
 */
record SwathSearch(ProductTree products, String table, List<Area> areas) {
  /** Samples further apart in time are of two passes. No low orbit comes round as soon. */
  private static final long PAUSE = 15 * 60 * GpsTime.SECOND;

  private static final int SPACING_ROWS = 5000;

  private record Box(int area, Envelope box) {}

  List<Pass> run(List<LocalDate> days) {
    List<Box> boxes =
        IntStream.range(0, areas.size())
            .boxed()
            .flatMap(i -> areas.get(i).boxes().stream().map(box -> new Box(i, box)))
            .toList();
    return Pass.joined(
        days.parallelStream()
            .flatMap(day -> products.files(table, day).stream())
            .flatMap(file -> search(file, boxes).stream())
            .toList()
            .stream(),
        PAUSE);
  }

  private List<Pass> search(Location file, List<Box> boxes) {
    List<Pass> passes = new ArrayList<>();
    Map<Integer, Pass> open = new HashMap<>();
    List<Box> near = new ArrayList<>();
    try (TableReader row =
        new TableReader(file, List.of("gps_ns", "latitude", "longitude"))
            .within(
                group -> {
                  Envelope held =
                      new Envelope(group.west(), group.east(), group.south(), group.north());
                  near.clear();
                  boxes.stream().filter(each -> each.box.intersects(held)).forEach(near::add);
                  return !near.isEmpty();
                })) {
      while (row.next()) {
        for (int i = 0; i < near.size() && !row.isNull(1); i++) {
          Box each = near.get(i);
          if (each.box.contains(row.getDouble(2), row.getDouble(1))) {
            take(each.area, row, open, passes);
          }
        }
      }
    }
    passes.addAll(open.values());
    return passes;
  }

  private void take(int area, TableReader row, Map<Integer, Pass> open, List<Pass> closed) {
    Geodetic place = new Geodetic(row.getDouble(1), row.getDouble(2), 0);
    if (areas.get(area).holds(place)) {
      long time = row.getLong(0);
      Pass seen =
          new Pass(
              area,
              time,
              time,
              time,
              place,
              place.position().distance(areas.get(area).centre()),
              false);
      Pass last = open.get(area);
      boolean follows = last != null && time - last.end() <= PAUSE;
      if (last != null && !follows) {
        closed.add(last);
      }
      open.put(area, last != null && follows ? last.and(seen) : seen);
    }
  }

  /**
   * The median metres from one located sample to the next, among the first of some days; 0 if there
   * are none.
   */
  double spacing(List<LocalDate> days) {
    DoubleStream.Builder steps = DoubleStream.builder();
    int count = 0;
    for (int i = 0; i < days.size() && count == 0; i++) {
      for (Location file : products.files(table, days.get(i))) {
        try (TableReader row = new TableReader(file, List.of("latitude", "longitude"))) {
          for (Vector3D last = null; count < SPACING_ROWS && row.next(); ) {
            Vector3D next =
                row.isNull(0)
                    ? null
                    : new Geodetic(row.getDouble(0), row.getDouble(1), 0).position();
            if (last != null && next != null) {
              steps.add(next.distance(last));
              count++;
            }
            last = next;
          }
        }
      }
    }
    return steps.build().sorted().skip(count / 2).findFirst().orElse(0);
  }
}
