package pdgs.level1.join;

import java.util.List;
import java.util.function.LongFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.attitude.AttitudeSamples;
import pdgs.flight.attitude.Trackers;
import pdgs.flight.clock.ClockReading;
import pdgs.flight.clock.ClockReports;
import pdgs.flight.clock.ComputerClock;
import pdgs.flight.dynamics.Forces;
import pdgs.flight.geometry.EarthRotation;
import pdgs.flight.geometry.Sun;
import pdgs.flight.orbit.Ephemeris;
import pdgs.flight.orbit.EphemerisStates;
import pdgs.flight.orbit.NavigationPacket;
import pdgs.flight.orbit.Receivers;
import pdgs.mission.AttitudeLimits;
import pdgs.mission.AttitudeSource;
import pdgs.mission.Mission;
import pdgs.mission.OrbitSource;

/**
 * Makes a window from its samples: first the orbit, from that the clock, and from both the
 * attitude.
 */
record WindowReader(Mission mission, Level1Settings settings, JoinTask.Span span) {
  Window read(int day) {
    AttitudeSamples samples = new AttitudeSamples(span.rows(Samples.Kind.ATTITUDE, 0));
    ClockReports reports = new ClockReports(span.rows(Samples.Kind.CLOCK_REPORTS, 0));
    OrbitSource orbit = mission.orbit();
    Ephemeris ephemeris = null;
    List<ClockReading> readings = List.of();
    if (orbit != null) {
      // Far solutions matter only to the attitude samples that they correct.
      boolean corrects = reports.anyOutOfStep() || samples.any(AttitudeSamples.ABERRATED);
      JoinTask.Span near =
          span.within(corrects ? 0 : settings.orbitMargin(mission) - settings.stateMargin(mission));
      Receivers receivers =
          new Receivers(
              NavigationPacket.read(near.rows(Samples.Kind.ORBIT, 0)), orbit.time(), reports);
      ephemeris =
          new Ephemeris(
              receivers.solutions(),
              orbit,
              settings.maxGapNs(mission),
              new Forces(settings.gravity(), settings.earthOrientation(), mission.utc()));
      if (reports.anyOutOfStep()
          && mission.synchronisation().receiverFollows()
          && !orbit.time().isOnBoard()) {
        readings = receivers.readings(ephemeris);
      }
    }
    ComputerClock clock =
        mission.clockIsNominal()
            ? ComputerClock.FREE
            : new ComputerClock(reports, readings, mission.synchronisation().receiverDelay());
    EarthRotation earth = new EarthRotation(mission.utc(), settings.earthOrientation());
    AttitudeSource attitude = mission.attitude();
    long[] numbers = span.rows(Samples.Kind.ORBIT_NUMBERS, day);
    return new Window(
        mission,
        span.start(),
        span.end(),
        new Trackers(
            samples,
            mission.starTrackers(),
            attitude == null ? AttitudeLimits.USUAL : attitude.limits(),
            Window.attitudeClock(mission, clock),
            velocities(ephemeris, earth)),
        clock,
        ephemeris,
        new OrbitColumns.Reports(
            numbers.length > 0 ? numbers : span.rows(Samples.Kind.ORBIT_NUMBERS, day - 1, day + 1),
            numbers.length > 0),
        earth,
        new Sun(mission.utc(), settings.earthOrientation()),
        new ClockSpells(
            span.start(),
            span.end(),
            clock,
            mission.synchronisation().layout() == null ? null : reports));
  }

  /** In GCRF; NaN where there is no state. */
  private static LongFunction<Vector3D> velocities(
      @Nullable Ephemeris ephemeris, EarthRotation earth) {
    EphemerisStates one = new EphemerisStates(1);
    return time -> {
      if (ephemeris == null) {
        return Vector3D.NaN;
      }
      ephemeris.at(new long[] {time}, 1, one);
      return earth.toGcrf(time, one.states.get(0)).velocity();
    };
  }
}
