package pdgs.level1.join;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.flight.attitude.Trackers;
import pdgs.flight.clock.ComputerClock;
import pdgs.flight.geometry.EarthRotation;
import pdgs.flight.geometry.Sun;
import pdgs.flight.orbit.Ephemeris;
import pdgs.flight.orbit.EphemerisStates;
import pdgs.mission.Mission;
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
    ComputerClock clock,
    @Nullable Ephemeris ephemeris,
    OrbitColumns.Reports reports,
    EarthRotation earth,
    Sun sun,
    ClockSpells spells) {
  /** The clock that attitude samples' own times are on. */
  ComputerClock attitudeClock() {
    return attitudeClock(mission, clock);
  }

  static ComputerClock attitudeClock(Mission mission, ComputerClock clock) {
    return mission.attitude() == null || mission.attitude().time().isOnBoard()
        ? clock
        : ComputerClock.IN_STEP;
  }

  /** Gives the fixes at the first {@code count} times, of which any may be {@link GpsTime#NONE}. */
  void fix(long[] times, int count, EphemerisStates into) {
    if (ephemeris == null) {
      IntStream.range(0, count).forEach(into::clear);
    } else {
      ephemeris.at(times, count, into);
    }
  }

  boolean holds(long time) {
    return time >= start && time < end;
  }
}
