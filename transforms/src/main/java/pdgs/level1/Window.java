package pdgs.level1;

import pdgs.attitude.AttitudeFusion;
import pdgs.attitude.AttitudeSamples;
import pdgs.geometry.EarthRotation;
import pdgs.mission.Mission;
import pdgs.orbit.Ephemeris;

/**
 * All that is known of the spacecraft through one window.
 *
 * @param start GPS time, included
 * @param end GPS time, not included
 */
record Window(
    Mission mission,
    long start,
    long end,
    AttitudeSamples samples,
    AttitudeFusion attitude,
    Ephemeris ephemeris,
    OrbitColumns.Reports reports,
    EarthRotation earth) {
  boolean holds(long time) {
    return time >= start && time < end;
  }
}
