package pdgs.flight.attitude;

import pdgs.flight.geometry.Quaternions;

/** What the trackers together give for some times, in arrays. Angles are in radians. */
public final class FusedAttitudes {
  /** Each turns body vectors into J2000. There is none where no tracker sees. */
  public final Quaternions bodies;

  /** How many trackers see. */
  public final long[] trackers;

  /** The largest angle between two trackers' answers; NaN for one alone. */
  public final double[] spreads;

  /** Whether that is more than their noise and their bends explain. */
  public final boolean[] strained;

  /** Bounds on the errors that hold 19 times in 20; NaN where the time is not known. */
  public final double[] errors;

  public FusedAttitudes(int capacity) {
    bodies = new Quaternions(capacity);
    trackers = new long[capacity];
    spreads = new double[capacity];
    strained = new boolean[capacity];
    errors = new double[capacity];
  }

  public void clear(int i) {
    bodies.clear(i);
    trackers[i] = 0;
    spreads[i] = Double.NaN;
    strained[i] = false;
    errors[i] = Double.NaN;
  }

  /** Closes up those that have an attitude, with their times, and returns their number. */
  public int keepSeen(long[] times, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (trackers[i] > 0) {
        times[kept] = times[i];
        bodies.set(kept, bodies.get(i));
        trackers[kept] = trackers[i];
        strained[kept] = strained[i];
        errors[kept] = errors[i];
        spreads[kept++] = spreads[i];
      }
    }
    return kept;
  }
}
