package pdgs.level1.join;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import pdgs.flight.attitude.Trackers;
import pdgs.flight.dynamics.GravityField;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.flight.orbit.Ephemeris;
import pdgs.flight.orbit.OrbitLimits;
import pdgs.mission.Mission;
import pdgs.mission.OrbitSource;
import pdgs.time.GpsTime;

/**
 * What the user sets of level 1.
 *
 * @param maxGapNs the longest outage of the orbit that is bridged, or null for the mission's
 */
public record Level1Settings(
    @Nullable Long maxGapNs, EarthOrientation earthOrientation, GravityField gravity)
    implements Serializable {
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

  /** How far beyond a window a solution can matter to it. */
  long orbitMargin(Mission mission) {
    return mission.orbit() == null
        ? 0
        : Ephemeris.margin(OrbitLimits.of(mission.orbit(), maxGapNs(mission)));
  }

  /** How far beyond a day any sample can matter to it. */
  public long margin(Mission mission) {
    return Math.max(Trackers.MARGIN, orbitMargin(mission));
  }
}
