package pdgs.tools.passes;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Envelope;
import pdgs.flight.geometry.Geodetic;

/** What is to be flown over. */
public interface Area {
  /** The ellipsoid's least radius of curvature, which turns metres into the most degrees. */
  double LEAST_RADIUS = 6_335_439;

  /** A pass is at its closest where it is nearest to this Earth-fixed point. */
  Vector3D centre();

  /** How far a pass is from it, at a place that it holds. */
  double distance(Geodetic place);

  boolean holds(Geodetic place);

  /** False only if its edge is surely further from a place than some metres. */
  boolean mayHaveEdgeNear(Geodetic place, double metres);

  /** Boxes of longitude and latitude that hold all of it. */
  List<Envelope> boxes();

  /** Those that hold a circle: one, or two across the date line. */
  static List<Envelope> boxes(Geodetic centre, double metres) {
    double angle = Math.toDegrees(metres / LEAST_RADIUS);
    double south = centre.latitude() - angle;
    double north = centre.latitude() + angle;
    if (south <= -90 || north >= 90) {
      return List.of(new Envelope(-180, 180, south, north));
    }
    double half =
        Math.toDegrees(
            Math.asin(
                Math.sin(Math.toRadians(angle)) / Math.cos(Math.toRadians(centre.latitude()))));
    Envelope box = new Envelope(centre.longitude() - half, centre.longitude() + half, south, north);
    if (Math.abs(centre.longitude()) + half < 180) {
      return List.of(box);
    }
    Envelope other = new Envelope(box);
    other.translate(-Math.copySign(360, centre.longitude()), 0);
    return List.of(box, other);
  }
}
