package pdgs.level1.join;

import pdgs.flight.geometry.EarthRotation;
import pdgs.flight.geometry.EulerAngles;
import pdgs.flight.geometry.OrbitFrame;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.Quaternions;
import pdgs.flight.geometry.States;
import pdgs.table.TableWriter;

/** The columns of the body's attitude: its quaternion, and its angles from the orbit frame. */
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

  AttitudeColumns(TableWriter table, EarthRotation earth) {
    this.earth = earth;
    quaternion = new RoundedColumns(table, Grid.QUATERNION, "qx", "qy", "qz", "qw");
    angles = new RoundedColumns(table, Grid.DEGREES, "roll", "pitch", "yaw");
  }

  /** The angles are NaN, and so null, without both an attitude and a state. */
  void add(long[] times, int count, Quaternions bodies, States fixed) {
    earth.toGcrf(times, count, fixed, inertial, toGcrf);
    measure(bodies, count);
    quaternion.add(count, bodies.parts());
    angles.add(count, rolls, pitches, yaws);
  }

  private void measure(Quaternions bodies, int count) {
    for (int i = 0; i < count; i++) {
      Quaternion frame = OrbitFrame.of(inertial.positions().get(i), inertial.velocities().get(i));
      EulerAngles turn = EulerAngles.of(frame.inverse().times(bodies.get(i)));
      rolls[i] = turn.roll();
      pitches[i] = turn.pitch();
      yaws[i] = turn.yaw();
    }
  }
}
