package pdgs.flight.attitude;

import pdgs.flight.geometry.Quaternions;

/** What the trackers together give for some times, in arrays. */
public final class FusedAttitudes {
  /** Each turns body vectors into J2000. There is none where no tracker sees. */
  public final Quaternions bodies;

  /** How many trackers see. */
  public final long[] trackers;

  /** The largest angle between two trackers' answers, in radians; NaN for one alone. */
  public final double[] spreads;

  public FusedAttitudes(int capacity) {
    bodies = new Quaternions(capacity);
    trackers = new long[capacity];
    spreads = new double[capacity];
  }

  /** Closes up those that have an attitude, with their times, and returns their number. */
  public int keepSeen(long[] times, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (trackers[i] > 0) {
        times[kept] = times[i];
        bodies.set(kept, bodies.get(i));
        trackers[kept] = trackers[i];
        spreads[kept++] = spreads[i];
      }
    }
    return kept;
  }
}
