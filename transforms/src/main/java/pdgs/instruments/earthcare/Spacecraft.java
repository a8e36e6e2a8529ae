package pdgs.instruments.earthcare;

import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.flight.geometry.EarthRotation;
import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.OrbitFrame;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.State;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * The truth that is simulated: EarthCARE's orbit under J2, and its nadir-pointing, yaw-steered
 * attitude. Times must not run back more than a few seconds.
 */
final class Spacecraft {
  private static final double RADIUS = Geodetic.EQUATORIAL_RADIUS + 396_000;
  private static final double INCLINATION = Math.toRadians(97.05);

  /** The descending node is at 14:00, local mean time. */
  private static final double ASCENDING_NODE_HOUR = 2;

  private static final double WOBBLE = Math.toRadians(0.02);

  private final EarthRotation earth;
  private long epoch;
  private State state;
  private long orbitNumber = 4000;

  Spacecraft(long start, Utc utc, SplittableRandom random) {
    earth = new EarthRotation(utc, EarthOrientation.NONE);
    epoch = start;
    double turnOfDay = (double) (start - utc.startOf(utc.day(start))) / GpsTime.DAY;
    Quaternion plane =
        Quaternion.about(0, 0, 2 * Math.PI * (ASCENDING_NODE_HOUR / 24 - turnOfDay))
            .times(Quaternion.about(INCLINATION, 0, 0))
            .times(Quaternion.about(0, 0, random.nextDouble(2 * Math.PI)));
    Vector3D position = plane.turn(new Vector3D(RADIUS, 0, 0));
    state =
        new State(
            position,
            plane
                .turn(new Vector3D(0, Math.sqrt(Gravity.MU / RADIUS), 0))
                .subtract(Gravity.spin(position)));
  }

  /** Earth-fixed. */
  State state(long time) {
    for (; time - epoch >= GpsTime.SECOND; epoch += GpsTime.SECOND) {
      State next = Gravity.step(state, 1);
      orbitNumber += state.position().getZ() < 0 && next.position().getZ() >= 0 ? 1 : 0;
      state = next;
    }
    return Gravity.step(state, (time - epoch) / 1e9);
  }

  long orbitNumber(long time) {
    double z = state(time).position().getZ();
    boolean rising = state.velocity().getZ() > 0;
    return orbitNumber + (rising ? (z >= 0 ? 1 : 0) - (state.position().getZ() >= 0 ? 1 : 0) : 0);
  }

  /** The angle along the orbit from the ascending node, in radians. */
  double orbitAngle(long time) {
    return OrbitFrame.angleFromNode(state(time));
  }

  State inertial(long time) {
    return earth.toGcrf(time, state(time));
  }

  /** Turns body vectors into J2000. Yaw points the body's x axis along the ground track. */
  Quaternion attitude(long time) {
    return attitude(time, earth.toGcrf(time));
  }

  /** Turns them into Earth-fixed axes. */
  Quaternion toFixed(long time) {
    return attitude(time, Quaternion.IDENTITY);
  }

  private Quaternion attitude(long time, Quaternion fromFixed) {
    State fixed = state(time);
    Quaternion orbit =
        OrbitFrame.of(
            new State(fixed.position(), fixed.velocity().add(Gravity.spin(fixed.position()))));
    Vector3D track = orbit.inverse().turn(fixed.velocity());
    double seconds = (time % GpsTime.DAY) / 1e9;
    Quaternion wobble =
        Quaternion.about(
            WOBBLE * Math.sin(2 * Math.PI * seconds / 300),
            WOBBLE * Math.cos(2 * Math.PI * seconds / 450),
            0);
    return fromFixed
        .times(orbit)
        .times(Quaternion.about(0, 0, Math.atan2(track.getY(), track.getX())))
        .times(wobble);
  }
}
