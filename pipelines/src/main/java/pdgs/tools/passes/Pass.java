package pdgs.tools.passes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import pdgs.flight.geometry.Geodetic;

/**
 * One time over an area. Times are GPS times.
 *
 * @param area its place in the list of those sought
 * @param place of the nadir or the sample, at the closest approach
 * @param chord from there to the area's centre
 * @param isCut whether the orbit is unknown just before it, or just after it
 */
record Pass(
    int area, long start, long end, long time, Geodetic place, double chord, boolean isCut) {
  /**
   * Joins those of one area that follow each other within some nanoseconds. The result is in order
   * of time.
   */
  static List<Pass> joined(Stream<Pass> parts, long pause) {
    List<Pass> all = new ArrayList<>();
    parts
        .sorted(Comparator.comparingInt(Pass::area).thenComparingLong(Pass::start))
        .forEachOrdered(
            next -> {
              Pass last = all.isEmpty() ? null : all.get(all.size() - 1);
              if (last != null && last.area == next.area && next.start - last.end <= pause) {
                all.set(all.size() - 1, last.and(next));
              } else {
                all.add(next);
              }
            });
    all.sort(Comparator.comparingLong(Pass::time).thenComparingInt(Pass::area));
    return all;
  }

  Pass and(Pass later) {
    Pass closer = later.chord < chord ? later : this;
    return new Pass(
        area,
        start,
        Math.max(end, later.end),
        closer.time,
        closer.place,
        closer.chord,
        isCut || later.isCut);
  }
}
