package pdgs.mission;

import pdgs.flight.geometry.OrbitFrame;
import pdgs.flight.geometry.State;
import pdgs.mission.layout.Validity;
import pdgs.time.GpsTime;

/**
 * An orbit whose number is known, from which others are counted.
 *
 * @param nodeTime the GPS time of the ascending node at which it starts
 * @param period the mean seconds from node to node, or 0 if each state is to give its own
 */
public record OrbitReference(long number, long nodeTime, double period, Validity validity) {
  /** Beyond this, drag could hide a whole orbit from a state's own period. */
  private static final long REACH = 31 * GpsTime.DAY;

  /** The share of an orbit by which a state may be early or late. */
  private static final double TOLERANCE = 0.25;

  /** The number of an Earth-fixed state's orbit, or -1 if the count is in doubt. */
  public long numberAt(long gpsNs, State state) {
    if (period == 0 && Math.abs(gpsNs - nodeTime) > REACH) {
      return -1;
    }
    double flown =
        (gpsNs - nodeTime) / 1e9 / (period == 0 ? OrbitFrame.nodalPeriod(state) : period);
    double whole = flown - OrbitFrame.angleFromNode(state) / (2 * Math.PI);
    return Math.abs(whole - Math.rint(whole)) <= TOLERANCE
        ? Math.max(-1, number + Math.round(whole))
        : -1;
  }
}
