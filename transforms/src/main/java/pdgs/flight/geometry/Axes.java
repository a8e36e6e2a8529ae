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
    double[] sorted = new double[vectors.size()];
    Arrays.setAll(sorted, i -> part.applyAsDouble(vectors.get(i)));
    Arrays.sort(sorted);
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
