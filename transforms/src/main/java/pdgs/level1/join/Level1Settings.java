package pdgs.level1.join;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import pdgs.flight.attitude.Trackers;
import pdgs.flight.clock.ClockOffset;
import pdgs.flight.clock.ClockReports;
import pdgs.flight.clock.ComputerClock;
import pdgs.flight.dynamics.GravityField;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.flight.orbit.Ephemeris;
import pdgs.flight.orbit.OrbitLimits;
import pdgs.mission.Mission;
import pdgs.mission.OrbitSource;
import pdgs.mission.Sampling;
import pdgs.time.GpsTime;

/**
 * What the user sets of level 1.
 *
 * @param maxGapNs the longest outage of the orbit that is bridged, or null for the mission's
 */
public record Level1Settings(
    @Nullable Long maxGapNs, EarthOrientation earthOrientation, GravityField gravity)
    implements Serializable {
  /** To be raised with any change to the rows of level 1, which makes their days due. */
  public static final int VERSION = 3;

  /** The time between the rows of {@code l1_attitude}. */
  public static final long ATTITUDE_STEP = GpsTime.SECOND / 10;

  public static final Level1Settings DEFAULT =
      new Level1Settings(null, EarthOrientation.NONE, GravityField.ZONAL);

  public long maxGapNs(Mission mission) {
    if (maxGapNs != null) {
      return maxGapNs;
    }
    return mission.orbit() == null
        ? OrbitSource.USUAL_MAX_GAP_SECONDS * GpsTime.SECOND
        : mission.orbit().maxGapNs();
  }

  /** How far beyond a window a solution can matter to its states. */
  long stateMargin(Mission mission) {
    return mission.orbit() == null
        ? 0
        : Ephemeris.margin(OrbitLimits.of(mission.orbit(), maxGapNs(mission)))
            + ClockOffset.LARGEST;
  }

  /**
   * How far it can matter at all. It may correct the furthest attitude sample's time, or its
   * aberration.
   */
  long orbitMargin(Mission mission) {
    boolean corrects =
        mission.synchronisation().layout() != null
            || (mission.attitude() != null && mission.attitude().mayBeAberrated());
    return corrects
        ? Trackers.MARGIN + Math.max(stateMargin(mission), ComputerClock.MARGIN)
        : stateMargin(mission);
  }

  /** How far beyond a day any sample or report can matter to it. */
  public long margin(Mission mission) {
    return Math.max(Math.max(Trackers.MARGIN, Sampling.MAX_DELAY), orbitMargin(mission))
        + (mission.synchronisation().layout() == null ? 0 : ClockReports.NEAR);
  }
}
