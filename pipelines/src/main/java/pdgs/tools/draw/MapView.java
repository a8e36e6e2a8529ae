package pdgs.tools.draw;

import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * The part of the world that a map shows, in degrees. Across the date line its longitudes run on
 * beyond 180.
 */
record MapView(double west, double south, double width, double height) {
  /** About the pixels that it has. */
  static final double WIDTH = 890;

  static final double HEIGHT = 530;

  /** With a margin, and widened so that a kilometre is as long each way. */
  static MapView around(double west, double east, double south, double north) {
    double shape = WIDTH / HEIGHT / Math.max(0.05, Math.cos(Math.toRadians((south + north) / 2)));
    double height = Math.max(0.01, 1.1 * Math.max(north - south, (east - west) / shape));
    double width = Math.min(360, height * shape);
    height = Math.min(180, height);
    return new MapView(
        width == 360 && east <= 180 ? -180 : (west + east - width) / 2,
        Math.max(-90, Math.min(90 - height, (south + north - height) / 2)),
        width,
        height);
  }

  Axis.Numbers across() {
    return Axis.Numbers.around("longitude (deg east)", west, west + width, 0);
  }

  Axis.Numbers up() {
    return Axis.Numbers.around("latitude", south, south + height, 0);
  }

  AffineTransform onto(Rectangle2D area) {
    AffineTransform transform = AffineTransform.getTranslateInstance(area.getX(), area.getMaxY());
    transform.scale(area.getWidth() / width, -area.getHeight() / height);
    transform.translate(-west, -south);
    return transform;
  }

  /** The parts of some lines that are in view, without the edges at which a file cuts the world. */
  Path2D path(List<List<Coordinate>> lines) {
    Path2D path = new Path2D.Double();
    Rectangle2D view = new Rectangle2D.Double(west, south, width, height);
    for (double turn : new double[] {-360, 0, 360}) {
      for (List<Coordinate> line : lines) {
        for (int i = 1; i < line.size(); i++) {
          Coordinate from = line.get(i - 1);
          Coordinate to = line.get(i);
          Line2D step = new Line2D.Double(from.x + turn, from.y, to.x + turn, to.y);
          boolean isCut =
              Math.abs(to.x - from.x) > 180
                  || Math.min(Math.abs(from.x), Math.abs(to.x)) > 179.999
                  || Math.min(Math.abs(from.y), Math.abs(to.y)) > 89.99;
          if (!isCut && view.intersectsLine(step)) {
            path.append(step, step.getP1().equals(path.getCurrentPoint()));
          }
        }
      }
    }
    return path;
  }
}
