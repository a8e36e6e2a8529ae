package pdgs.flight.geometry;

/** Many rotations, an array for each part. NaN stands for none. */
public final class Quaternions {
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final double[] w;

  public Quaternions(int capacity) {
    x = new double[capacity];
    y = new double[capacity];
    z = new double[capacity];
    w = new double[capacity];
  }

  public Quaternion get(int i) {
    return new Quaternion(x[i], y[i], z[i], w[i]);
  }

  public void set(int i, Quaternion q) {
    x[i] = q.x();
    y[i] = q.y();
    z[i] = q.z();
    w[i] = q.w();
  }

  public void clear(int i) {
    x[i] = Double.NaN;
    y[i] = Double.NaN;
    z[i] = Double.NaN;
    w[i] = Double.NaN;
  }

  public boolean has(int i) {
    return !Double.isNaN(w[i]);
  }

  public double[][] parts() {
    return new double[][] {x, y, z, w};
  }
}
