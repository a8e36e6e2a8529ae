package pdgs.flight.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Vectors, one axis at a time. */
public final class Axes {
  private Axes() {}

  public static double get(Vector3D vector, int axis) {
    return axis == 0 ? vector.getX() : axis == 1 ? vector.getY() : vector.getZ();
  }

  public static Vector3D of(IntToDoubleFunction parts) {
    return new Vector3D(parts.applyAsDouble(0), parts.applyAsDouble(1), parts.applyAsDouble(2));
  }

  public static double median(List<Vector3D> vectors, ToDoubleFunction<Vector3D> part) {
    double[] values = new double[vectors.size()];
    Arrays.setAll(values, i -> part.applyAsDouble(vectors.get(i)));
    return median(values);
  }

  /** Of at least one value. It sorts them. */
  public static double median(double[] values) {
    Arrays.sort(values);
    return (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
  }
}
