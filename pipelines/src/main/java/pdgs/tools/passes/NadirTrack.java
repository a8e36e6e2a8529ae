package pdgs.tools.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.HermiteCurve;
import pdgs.flight.geometry.State;
import pdgs.time.GpsTime;

/** The nadir's path through some states with no outage between them, and its passes over areas. */
final class NadirTrack {
  /** A pass's ends are found to this many nanoseconds. */
  private static final long RESOLUTION = 1_000_000;

  /** Its closest approach is rounded to this many. */
  private static final long GRAIN = 100_000;

  /** An Earth-fixed state at a GPS time. */
  record Node(long time, State state) {}

  private final List<Node> nodes;
  private final long[] times;
  private final boolean startsCut;
  private final boolean endsCut;

  /** A bound on the nadir's speed. */
  private final double speed;

  /** The search halves the same spans for every area. */
  private final Map<Long, Geodetic> middles = new HashMap<>();

  /** There are two nodes at least. An end is cut unless another track goes on from it. */
  NadirTrack(List<Node> nodes, boolean startsCut, boolean endsCut) {
    this.nodes = nodes;
    this.startsCut = startsCut;
    this.endsCut = endsCut;
    times = nodes.stream().mapToLong(Node::time).toArray();
    speed =
        1.05
            * Geodetic.EQUATORIAL_RADIUS
            * nodes.stream()
                .mapToDouble(
                    node -> node.state.velocity().getNorm() / node.state.position().getNorm())
                .max()
                .orElseThrow();
  }

  Geodetic at(long time) {
    int found = Arrays.binarySearch(times, time);
    int i = Math.min(found >= 0 ? found : -found - 2, times.length - 2);
    double span = (double) (times[i + 1] - times[i]);
    Geodetic above =
        Geodetic.of(
            new HermiteCurve(nodes.get(i).state, nodes.get(i + 1).state, span / 1e9)
                .position((double) (time - times[i]) / span));
    return new Geodetic(above.latitude(), above.longitude(), 0);
  }

  List<Pass> passes(Area area, int number) {
    long first = times[0];
    long last = times[times.length - 1];
    List<Long> ends = new ArrayList<>();
    if (area.holds(at(first))) {
      ends.add(first);
    }
    findCrossings(area, first, last, ends);
    if (ends.size() % 2 == 1) {
      ends.add(last);
    }
    List<Pass> passes = new ArrayList<>();
    for (int i = 0; i < ends.size(); i += 2) {
      long start = ends.get(i);
      long end = ends.get(i + 1);
      long time = closest(area.centre(), start, end);
      passes.add(
          new Pass(
              number,
              start,
              end,
              time,
              at(time),
              chord(area.centre(), time),
              (startsCut && start == first) || (endsCut && end == last)));
    }
    return passes;
  }

  /** Halves a span for as long as the area's edge is within the nadir's reach. */
  private void findCrossings(Area area, long from, long to, List<Long> ends) {
    // On a fixed grid, so that the ends do not depend on which days are read.
    long first = Math.floorDiv(from, RESOLUTION) + 1;
    long last = Math.floorDiv(to - 1, RESOLUTION);
    if (first > last) {
      if (area.holds(at(to)) != (ends.size() % 2 == 1)) {
        ends.add(ends.size() % 2 == 0 ? to : from);
      }
      return;
    }
    long middle = (first + (last - first) / 2) * RESOLUTION;
    Geodetic place =
        to - from > 30 * GpsTime.SECOND ? middles.computeIfAbsent(middle, this::at) : at(middle);
    if (area.mayHaveEdgeNear(place, speed * (double) Math.max(middle - from, to - middle) / 1e9)) {
      findCrossings(area, from, middle, ends);
      findCrossings(area, middle, to, ends);
    }
  }

  private double chord(Vector3D centre, long time) {
    return at(time).position().distance(centre);
  }

  private long closest(Vector3D centre, long start, long end) {
    long step = 60 * GpsTime.SECOND;
    long best =
        LongStream.concat(
                LongStream.iterate(start, time -> time < end, time -> time + step),
                LongStream.of(end))
            .boxed()
            .min(Comparator.comparingDouble(time -> chord(centre, time)))
            .orElseThrow();
    long from = Math.max(start, best - step);
    long span = Math.min(end, best + step) - from;
    if (span == 0) {
      return from;
    }
    long found =
        from
            + Math.round(
                new BrentOptimizer(1e-12, 1e4)
                    .optimize(
                        new MaxEval(500),
                        new UnivariateObjectiveFunction(
                            nanos -> chord(centre, from + Math.round(nanos))),
                        GoalType.MINIMIZE,
                        new SearchInterval(0, (double) span))
                    .getPoint());
    // Further digits would be the search's own noise.
    found = Math.max(start, Math.min(end, Math.floorDiv(found + GRAIN / 2, GRAIN) * GRAIN));
    return chord(centre, found) < chord(centre, best) ? found : best;
  }
}
