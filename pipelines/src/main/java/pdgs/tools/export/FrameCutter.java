package pdgs.tools.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.State;
import pdgs.flight.orbit.FrameLetters;
import pdgs.tools.export.Frame.Basis;
import pdgs.tools.export.Frame.Edge;

/** Cuts a track, whose points come in time order and a few seconds apart, into frames. */
final class FrameCutter {
  /**
   * @param orbit steps at the ascending node; or {@link Frame#NO_ORBIT}
   */
  record Point(long gpsNs, State state, long orbit, Basis basis) {
    Point movedTo(long time, Basis how) {
      return new Point(time, Gravity.step(state, (time - gpsNs) / 1e9), Frame.NO_ORBIT, how);
    }

    Edge edge(Basis how) {
      return new Edge(gpsNs, Geodetic.of(state.position()), how);
    }
  }

  private final List<Double> latitudes;
  private final List<Frame> frames = new ArrayList<>();
  private @Nullable Edge start;
  private @Nullable Point last;
  private int index;
  private long orbit;

  FrameCutter(List<Double> latitudes) {
    this.latitudes = latitudes;
  }

  void add(Point point) {
    int reached = indexOf(point);
    int ahead = Math.floorMod(reached - index + 1, FrameLetters.ALL.size()) - 1;
    // A step back, where the two sides of an outage disagree a little, opens no frame again.
    if (last == null || ahead > 1) {
      cut();
      open(point.edge(Basis.CUT), reached);
    } else if (ahead == 1) {
      Edge edge = crossing(last, point);
      close(edge);
      open(edge, reached);
    }
    if (orbit == Frame.NO_ORBIT && point.orbit != Frame.NO_ORBIT && reached == index) {
      // The first frame spans the node, and has the number of the orbit that starts there.
      orbit = point.orbit + (index == 0 && point.state.position().getZ() < 0 ? 1 : 0);
    }
    last = point;
  }

  /** Ends the track. A further point starts another. */
  void cut() {
    if (last != null) {
      close(last.edge(Basis.CUT));
    }
    last = null;
  }

  /** Those that have ended, in order. */
  List<Frame> frames() {
    for (int i = 1; i < frames.size(); i++) {
      frames.set(i, frames.get(i).numberedFrom(frames.get(i - 1)));
    }
    for (int i = frames.size() - 2; i >= 0; i--) {
      frames.set(i, frames.get(i).numberedFrom(frames.get(i + 1)));
    }
    return frames;
  }

  private void open(Edge edge, int next) {
    start = edge;
    index = next;
    orbit = Frame.NO_ORBIT;
  }

  private void close(Edge stop) {
    frames.add(new Frame(orbit, index, requireNonNull(start), stop));
  }

  /** The first microsecond that is in the later point's frame, by bisection. */
  private Edge crossing(Point before, Point after) {
    long early = before.gpsNs;
    Point late = after;
    while (late.gpsNs - early > 1000) {
      Point middle = before.movedTo(early + (late.gpsNs - early) / 2, after.basis);
      if (indexOf(middle) == indexOf(after)) {
        late = middle;
      } else {
        early = middle.gpsNs;
      }
    }
    return late.edge(after.basis);
  }

  private int indexOf(Point point) {
    return FrameLetters.index(
        latitudes,
        Geodetic.of(point.state.position()).latitude(),
        point.state.velocity().getZ() > 0);
  }
}
