package pdgs.flight.geometry;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Many vectors, an array for each axis. NaN stands for none. */
public final class Vectors {
  public final double[] x;
  public final double[] y;
  public final double[] z;

  public Vectors(int capacity) {
    x = new double[capacity];
    y = new double[capacity];
    z = new double[capacity];
  }

  public Vector3D get(int i) {
    return new Vector3D(x[i], y[i], z[i]);
  }

  public void set(int i, Vector3D vector) {
    x[i] = vector.getX();
    y[i] = vector.getY();
    z[i] = vector.getZ();
  }

  public void clear(int i) {
    x[i] = Double.NaN;
    y[i] = Double.NaN;
    z[i] = Double.NaN;
  }

  public boolean has(int i) {
    return !Double.isNaN(x[i]);
  }

  public double[][] parts() {
    return new double[][] {x, y, z};
  }
}
