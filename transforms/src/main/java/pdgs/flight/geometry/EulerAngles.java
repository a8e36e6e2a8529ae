package pdgs.flight.geometry;

/** Degrees of turn about z, then the new y, then the new x. */
public record EulerAngles(double roll, double pitch, double yaw) {
  public static EulerAngles of(Quaternion q) {
    double rollSine = 2 * (q.w() * q.x() + q.y() * q.z());
    double rollCosine = 1 - 2 * (q.x() * q.x() + q.y() * q.y());
    return new EulerAngles(
        Math.toDegrees(ArcTangent.of(rollSine, rollCosine)),
        Math.toDegrees(
            ArcTangent.of(
                2 * (q.w() * q.y() - q.x() * q.z()),
                Math.sqrt(rollSine * rollSine + rollCosine * rollCosine))),
        Math.toDegrees(
            ArcTangent.of(
                2 * (q.w() * q.z() + q.x() * q.y()), 1 - 2 * (q.y() * q.y() + q.z() * q.z()))));
  }

  public Quaternion toQuaternion() {
    return Quaternion.about(0, 0, Math.toRadians(yaw))
        .times(Quaternion.about(0, Math.toRadians(pitch), 0))
        .times(Quaternion.about(Math.toRadians(roll), 0, 0));
  }
}
