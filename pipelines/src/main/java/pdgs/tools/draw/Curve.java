package pdgs.tools.draw;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Some points to draw.
 *
 * @param label empty where its panel's title says all
 * @param line in order, with a NaN at each break
 * @param dots those that no line would show
 */
record Curve(String label, List<Point> line, List<Point> dots) {
  record Point(double x, double y) {}

  boolean isEmpty() {
    return values().findAny().isEmpty();
  }

  DoubleStream values() {
    return Stream.concat(line.stream(), dots.stream())
        .mapToDouble(Point::y)
        .filter(Double::isFinite);
  }
}
