package pdgs.tools.export;

import java.util.Locale;
import pdgs.flight.geometry.Geodetic;
import pdgs.flight.orbit.FrameLetters;

/**
 * One eighth of one orbit.
 *
 * @param orbit the orbit that starts in this frame or before it, or {@link #NO_ORBIT}
 * @param index its place among the {@link FrameLetters}
 * @param stop not included
 */
record Frame(long orbit, int index, Edge start, Edge stop) {
  static final long NO_ORBIT = -1;

  /** How an edge is known. */
  enum Basis {
    MEASURED,
    PROPAGATED,
    /** It is not the frame's own edge: the orbit is known no further. */
    CUT
  }

  record Edge(long gpsNs, Geodetic place, Basis basis) {}

  String letter() {
    return FrameLetters.ALL.get(index);
  }

  /** As it ends a product's name. */
  String label() {
    return String.format(Locale.ROOT, "%05d%s", Math.max(orbit, 0), letter());
  }

  boolean has(Basis basis) {
    return start.basis == basis || stop.basis == basis;
  }

  /** Takes a missing number from the frame that it touches, before or after. */
  Frame numberedFrom(Frame other) {
    if (orbit != NO_ORBIT || other.orbit == NO_ORBIT) {
      return this;
    }
    if (start.equals(other.stop)) {
      return new Frame(other.orbit + (index == 0 ? 1 : 0), index, start, stop);
    }
    return stop.equals(other.start)
        ? new Frame(other.orbit - (other.index == 0 ? 1 : 0), index, start, stop)
        : this;
  }
}
