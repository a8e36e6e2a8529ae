package pdgs.flight.attitude;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A symmetric matrix: the inverse of a covariance, or a covariance. */
record Weight(double xx, double xy, double xz, double yy, double yz, double zz) {
  static final Weight NONE = new Weight(0, 0, 0, 0, 0, 0);
  static final Weight UNIT = new Weight(1, 0, 0, 1, 0, 1);

  /** That of a measurement along a vector, whose variance is one over its length squared. */
  static Weight along(Vector3D v) {
    return new Weight(
        v.getX() * v.getX(),
        v.getX() * v.getY(),
        v.getX() * v.getZ(),
        v.getY() * v.getY(),
        v.getY() * v.getZ(),
        v.getZ() * v.getZ());
  }

  Weight plus(double share, Weight m) {
    return new Weight(
        xx + share * m.xx,
        xy + share * m.xy,
        xz + share * m.xz,
        yy + share * m.yy,
        yz + share * m.yz,
        zz + share * m.zz);
  }

  Weight inverse() {
    Weight cofactors =
        new Weight(
            yy * zz - yz * yz,
            xz * yz - xy * zz,
            xy * yz - xz * yy,
            xx * zz - xz * xz,
            xy * xz - xx * yz,
            xx * yy - xy * xy);
    return NONE.plus(1 / (xx * cofactors.xx + xy * cofactors.xy + xz * cofactors.xz), cofactors);
  }

  Vector3D times(Vector3D v) {
    return new Vector3D(
        xx * v.getX() + xy * v.getY() + xz * v.getZ(),
        xy * v.getX() + yy * v.getY() + yz * v.getZ(),
        xz * v.getX() + yz * v.getY() + zz * v.getZ());
  }
}
