package pdgs.level1;

import org.jspecify.annotations.Nullable;
import pdgs.attitude.AttitudeFusion;
import pdgs.attitude.Trackers;
import pdgs.geometry.EarthRotation;
import pdgs.mission.Mission;
import pdgs.orbit.Ephemeris;
import pdgs.orbit.Fix;
import pdgs.time.GpsTime;

/**
 * All that is known of the spacecraft through one window.
 *
 * @param start GPS time, included
 * @param end GPS time, not included
 * @param ephemeris null for a mission with no orbit
 */
record Window(
    Mission mission,
    long start,
    long end,
    Trackers trackers,
    AttitudeFusion attitude,
    @Nullable Ephemeris ephemeris,
    OrbitColumns.Reports reports,
    EarthRotation earth) {
  Fix fix(long time) {
    return ephemeris == null || time == GpsTime.NONE ? Fix.MISSING : ephemeris.at(time);
  }

  boolean holds(long time) {
    return time >= start && time < end;
  }
}
