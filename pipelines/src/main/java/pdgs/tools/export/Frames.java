package pdgs.tools.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.State;
import pdgs.mission.OrbitSource;
import pdgs.time.GpsTime;
import pdgs.tools.export.Frame.Basis;
import pdgs.tools.export.FrameCutter.Point;

/**
 * The frame of any time near the orbit's solutions. Through outages and past the ends the orbit is
 * propagated: that is too rough for a position, but a kilometre moves a frame's edge by 0.13 s.
 */
final class Frames {
  static final long REACH = OrbitSource.MAX_GAP_SECONDS * GpsTime.SECOND;

  private static final long NEAR = OrbitSource.USUAL_MAX_GAP_SECONDS * GpsTime.SECOND;
  private static final long STEP = 10 * GpsTime.SECOND;

  private final NavigableMap<Long, Frame> byStart = new TreeMap<>();
  private final FrameCutter cutter;
  private @Nullable Point latest;

  /** The neighbouring days are read too, so a frame is the same whatever time is chosen. */
  Frames(Selection selection, List<Double> latitudes) {
    cutter = new FrameCutter(latitudes);
    Level1Series orbit =
        new Level1Series(Level1Series.Kind.ORBIT, selection.widened(), OptionalLong.empty());
    orbit.check();
    orbit.read(
        List.of("x", "y", "z", "vx", "vy", "vz", "orbit_number"),
        (epoch, row) ->
            add(
                new Point(
                    epoch.gpsNs(),
                    new State(
                        new Vector3D(row.getDouble(0), row.getDouble(1), row.getDouble(2)),
                        new Vector3D(row.getDouble(3), row.getDouble(4), row.getDouble(5))),
                    row.isNull(6) ? Frame.NO_ORBIT : row.getLong(6),
                    Basis.MEASURED)));
    endTrack();
    cutter.frames().forEach(frame -> byStart.put(frame.start().gpsNs(), frame));
  }

  @Nullable Frame at(long gpsNs) {
    Map.Entry<Long, Frame> found = byStart.floorEntry(gpsNs);
    return found != null && gpsNs < found.getValue().stop().gpsNs() ? found.getValue() : null;
  }

  private void add(Point solution) {
    long reach = REACH;
    if (latest != null && solution.gpsNs() - latest.gpsNs() <= 2 * REACH) {
      reach = (solution.gpsNs() - latest.gpsNs() - 1) / 2;
      coast(latest, STEP, reach).forEach(cutter::add);
    } else {
      endTrack();
    }
    List<Point> before = coast(solution, -STEP, reach);
    Collections.reverse(before);
    before.forEach(cutter::add);
    cutter.add(solution);
    latest = solution;
  }

  private void endTrack() {
    if (latest != null) {
      coast(latest, STEP, REACH).forEach(cutter::add);
    }
    cutter.cut();
  }

  private static List<Point> coast(Point solution, long step, long reach) {
    List<Point> points = new ArrayList<>();
    Point point = solution;
    for (long flown = STEP; flown <= reach; flown += STEP) {
      point = point.movedTo(point.gpsNs() + step, flown > NEAR ? Basis.PROPAGATED : Basis.MEASURED);
      points.add(point);
    }
    return points;
  }
}
