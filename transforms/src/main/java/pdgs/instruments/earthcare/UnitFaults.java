package pdgs.instruments.earthcare;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.State;
import pdgs.simulate.Scenario;
import pdgs.time.GpsTime;

/** What the clock, the receivers and the trackers get wrong, by the second of the cycle. */
final class UnitFaults {
  private static final double POSITION_NOISE = 0.5;
  private static final double VELOCITY_NOISE = 0.005;
  private static final Quaternion FALSE_LOCK = Quaternion.about(Math.toRadians(5), 0, 0);

  /** Precession from 2000 to 2025, about the ecliptic's pole. */
  private static final Quaternion OF_DATE = Quaternion.about(0, -0.002429, 0.005591);

  /** The second tracker's bend, in radians, and an orbit's period. */
  private static final double BEND = Math.toRadians(130.0 / 3600);

  private static final double ORBIT_SECONDS = 5550;

  private final Scenario scenario;
  private final SplittableRandom random;
  private final Map<Integer, Quaternion> lastAttitudes = new HashMap<>();
  private @Nullable State last;

  UnitFaults(Scenario scenario, SplittableRandom random) {
    this.scenario = scenario;
    this.random = random;
  }

  /** The state that the receiver gives. */
  State state(long time, State truth) {
    last = spoilt(time, truth);
    return last;
  }

  private State spoilt(long time, State truth) {
    if (!scenario.faults()) {
      return truth;
    }
    if (last != null && scenario.faultAt(time, 300, 320)) {
      return last;
    }
    if (scenario.faultAt(time, 340, 345)) {
      return new State(Vector3D.ZERO, Vector3D.ZERO);
    }
    State state = scenario.faultAt(time, 370, 410) ? Gravity.step(truth, -1) : truth;
    return new State(
        state.position().add(noise(scenario.faultAt(time, 470, 471) ? 1000 : POSITION_NOISE)),
        state.velocity().add(noise(VELOCITY_NOISE)));
  }

  private Vector3D noise(double sigma) {
    return new Vector3D(
        sigma, new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
  }

  long solutionTime(long time) {
    return scenario.faultAt(time, 440, 450) ? time - 7 * GpsTime.DAY : time;
  }

  boolean isClockOutOfStep(long time) {
    return scenario.faultAt(time, 520, 1100);
  }

  /** The clock steps by 0.3 s and drifts, and is then slowed until it is right. */
  long stamp(long time) {
    double second = scenario.secondOfCycle(time);
    return isClockOutOfStep(time)
        ? time
            + Math.round(
                1e9 * Math.max(0, Math.min(0.3 + 2e-5 * (second - 520), 8e-4 * (1080 - second))))
        : time;
  }

  boolean isAberrated(int unit, long time) {
    return scenario.faultAt(time, 500, 800) || (unit == 2 && scenario.faultAt(time, 210, 290));
  }

  /** How a tracker is turned from its mounting. */
  Quaternion bend(int unit, long time) {
    return unit == 2 && scenario.faults()
        ? Quaternion.about(
            BEND * Math.sin(2 * Math.PI * (time - scenario.start()) / 1e9 / ORBIT_SECONDS), 0, 0)
        : Quaternion.IDENTITY;
  }

  /** The attitude that a tracker gives. */
  Quaternion attitude(int unit, long time, Quaternion seen) {
    if (unit == 1 && scenario.faultAt(time, 420, 440)) {
      return lastAttitudes.getOrDefault(unit, seen);
    }
    lastAttitudes.put(unit, seen);
    if (unit == 1 ? scenario.faultAt(time, 310, 311) : scenario.faultAt(time, 360, 390)) {
      return seen.times(FALSE_LOCK);
    }
    return isOfDate(unit, time) ? OF_DATE.times(seen) : seen;
  }

  boolean isOfDate(int unit, long time) {
    return unit == 1 && scenario.faultAt(time, 480, 490);
  }
}
