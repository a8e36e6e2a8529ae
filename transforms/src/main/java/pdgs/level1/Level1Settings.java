package pdgs.level1;

import java.io.Serializable;
import pdgs.attitude.Track;
import pdgs.base.Failure;
import pdgs.geometry.EarthOrientation;
import pdgs.mission.Mission;
import pdgs.mission.OrbitSource;
import pdgs.orbit.OrbitScreen;
import pdgs.time.GpsTime;

/**
 * What the user sets of level 1.
 *
 * @param maxGapNs the longest outage of the orbit that is bridged
 */
public record Level1Settings(long maxGapNs, EarthOrientation earthOrientation)
    implements Serializable {
  public static final Level1Settings DEFAULT =
      new Level1Settings(60 * GpsTime.SECOND, EarthOrientation.NONE);

  /** A third of a low orbit, beyond which two states say nothing of the arc between them. */
  public static final int MAX_GAP_SECONDS = 1800;

  public Level1Settings {
    if (maxGapNs < 0 || maxGapNs > MAX_GAP_SECONDS * GpsTime.SECOND) {
      throw new Failure(
          "the longest gap to bridge must lie from 0 to " + MAX_GAP_SECONDS + " seconds");
    }
  }

  /**
   * How far beyond a window a solution can matter to it: as an end of an arc, or as a neighbour in
   * judging that end.
   */
  long orbitMargin(OrbitSource orbit) {
    return Math.max(maxGapNs, OrbitScreen.reach(orbit)) + 2 * OrbitScreen.reach(orbit);
  }

  /** How far beyond a day any sample can matter to it. */
  public long margin(Mission mission) {
    return Math.max(Track.MARGIN, mission.orbit() == null ? 0 : orbitMargin(mission.orbit()));
  }
}
