package pdgs.level1.join;

import pdgs.flight.attitude.FusedAttitudes;
import pdgs.flight.geometry.EarthRotation;
import pdgs.flight.geometry.EulerAngles;
import pdgs.flight.geometry.OrbitFrame;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.Quaternions;
import pdgs.flight.geometry.States;
import pdgs.flight.geometry.Vectors;
import pdgs.flight.orbit.EphemerisStates;
import pdgs.mission.AttitudeSource;
import pdgs.table.DoubleColumn;
import pdgs.table.TableWriter;

/**
 * The columns of the body's attitude: its quaternion, its error, and its angles from the orbit
 * frame.
 */
final class AttitudeColumns {
  /** From Earth-fixed axes to GCRF, at the rows last added. */
  final Quaternions toGcrf = new Quaternions(Rows.MAX);

  private final EarthRotation earth;
  private final RoundedColumns quaternion;
  private final RoundedColumns angles;
  private final States inertial = new States(Rows.MAX);
  private final double[] rolls = new double[Rows.MAX];
  private final double[] pitches = new double[Rows.MAX];
  private final double[] yaws = new double[Rows.MAX];

  private final double[] arcseconds = new double[Rows.MAX];
  private final DoubleColumn error;
  private final OrbitFrame.Nadir nadir;

  AttitudeColumns(TableWriter table, Window window) {
    earth = window.earth();
    error = table.real("attitude_error");
    AttitudeSource source = window.mission().attitude();
    nadir = source == null ? OrbitFrame.Nadir.GEOCENTRIC : source.nadir();
    quaternion = new RoundedColumns(table, Grid.QUATERNION, "qx", "qy", "qz", "qw");
    angles = new RoundedColumns(table, Grid.DEGREES, "roll", "pitch", "yaw");
  }

  /** The angles are NaN, and so null, without both an attitude and a state. */
  void add(long[] times, int count, FusedAttitudes fused, States fixed) {
    earth.toGcrf(times, count, fixed, inertial, toGcrf);
    measure(fused.bodies, fixed.positions(), count);
    quaternion.add(count, fused.bodies.parts());
    for (int i = 0; i < count; i++) {
      arcseconds[i] = EphemerisStates.roundedUp(3600 * Math.toDegrees(fused.errors[i]));
    }
    error.addAllUnlessNaN(arcseconds, count);
    angles.add(count, rolls, pitches, yaws);
  }

  private void measure(Quaternions bodies, Vectors fixed, int count) {
    // The inertial positions are needed only as the way up.
    Vectors up = inertial.positions();
    for (int i = 0; nadir != OrbitFrame.Nadir.GEOCENTRIC && i < count; i++) {
      up.set(i, toGcrf.get(i).turn(nadir.up(fixed.get(i))));
    }
    for (int i = 0; i < count; i++) {
      Quaternion frame = OrbitFrame.of(up.get(i), inertial.velocities().get(i));
      EulerAngles turn = EulerAngles.of(frame.inverse().times(bodies.get(i)));
      rolls[i] = turn.roll();
      pitches[i] = turn.pitch();
      yaws[i] = turn.yaw();
    }
  }
}
