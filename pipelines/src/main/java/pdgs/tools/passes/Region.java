package pdgs.tools.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import pdgs.base.Text;
import pdgs.flight.geometry.Geodetic;
import pdgs.text.GeoJsonFile;

/**
 * All the polygons of a GeoJSON file together. Their edges are straight in longitude and latitude,
 * as RFC 7946 has them.
 */
public final class Region implements Area {
  private static final int MAX_RINGS = 10_000;
  private static final int GRID = 12;
  private static final int MAX_BOXES = 20;
  private static final GeometryFactory SHAPES = new GeometryFactory();

  private final GeoJsonFile file;
  private final IndexedPointInAreaLocator inside;
  private final PreparedGeometry edge;
  private final List<Envelope> boxes = new ArrayList<>();
  private final Vector3D centre;
  private boolean wraps;

  public Region(GeoJsonFile file, Consumer<String> warnings) {
    this.file = file;
    if (file.polygons.stream().mapToInt(List::size).sum() > MAX_RINGS) {
      throw file.refusal("it has more than the limit of " + Text.count(MAX_RINGS, "ring"));
    }
    List<Geometry> parts =
        file.polygons.stream().filter(rings -> !rings.isEmpty()).map(this::polygon).toList();
    Geometry all = parts.isEmpty() ? SHAPES.createPolygon() : OverlayNGRobust.union(parts);
    if (all.isEmpty()) {
      throw file.refusal("it has no polygon; for points, use --site");
    }
    if (file.hasMoreThanPolygons()) {
      warnings.accept(
          "warning: the region is its file's polygons; its points and lines are left out");
    }
    if (wraps) {
      warnings.accept(
          "warning: an edge of the region spans over 180 degrees of longitude, and is taken the short way, across the date line; for the long way, add a point on it");
    }
    inside = new IndexedPointInAreaLocator(all);
    edge = PreparedGeometryFactory.prepare(all.getBoundary());
    // Both build their indexes on first use, which must not be in two threads.
    inside.locate(all.getCoordinate());
    edge.intersects(SHAPES.toGeometry(all.getEnvelopeInternal()));
    boxes.addAll(
        all.getNumGeometries() > MAX_BOXES
            ? List.of(all.getEnvelopeInternal())
            : IntStream.range(0, all.getNumGeometries())
                .mapToObj(part -> all.getGeometryN(part).getEnvelopeInternal())
                .toList());
    centre = middle(all);
  }

  /**
   * The centre of its area, from a grid over each polygon. A centroid in degrees would be wrong at
   * the poles and the date line.
   */
  private Vector3D middle(Geometry all) {
    Vector3D sum = Vector3D.ZERO;
    double total = 0;
    for (int part = 0; part < all.getNumGeometries(); part++) {
      Envelope box = all.getGeometryN(part).getEnvelopeInternal();
      for (int cell = 0; cell < GRID * GRID; cell++) {
        int row = cell / GRID;
        Geodetic place =
            new Geodetic(
                box.getMinY() + box.getHeight() * (row + 0.5) / GRID,
                box.getMinX() + box.getWidth() * (cell % GRID + 0.5) / GRID,
                0);
        double weight =
            holds(place) ? box.getArea() * Math.cos(Math.toRadians(place.latitude())) : 0;
        sum = sum.add(weight, place.position());
        total += weight;
      }
    }
    return total > 0
        ? sum.scalarMultiply(1 / total)
        : new Geodetic(all.getCoordinate().y, all.getCoordinate().x, 0).position();
  }

  private Geometry polygon(List<List<Coordinate>> rings) {
    Geometry area = enclosed(rings.get(0));
    return rings.size() == 1
        ? area
        : OverlayNGRobust.overlay(
            area,
            OverlayNGRobust.union(rings.stream().skip(1).map(this::enclosed).toList()),
            OverlayNG.DIFFERENCE);
  }

  /** What a ring encloses, cut at the date line. */
  private Geometry enclosed(List<Coordinate> ring) {
    if (ring.size() < 4
        || ring.get(0).y != ring.get(ring.size() - 1).y
        || (ring.get(0).x - ring.get(ring.size() - 1).x) % 360 != 0) {
      throw file.refusal(
          "a polygon's ring needs four points or more, and must end where it starts");
    }
    Geometry whole = SHAPES.createPolygon(unwrapped(ring).toArray(Coordinate[]::new));
    TopologyValidationError fault = new IsValidOp(whole).getValidationError();
    if (fault != null) {
      throw file.refusal(
          "a polygon is not valid: "
              + Text.lower(fault.getMessage())
              + " at ["
              + fault.getCoordinate().x
              + ", "
              + fault.getCoordinate().y
              + "]");
    }
    Envelope box = whole.getEnvelopeInternal();
    if (box.getWidth() > 720) {
      throw file.refusal("a polygon winds more than twice round the Earth");
    }
    if (box.getMinX() >= -180 && box.getMaxX() <= 180) {
      return whole;
    }
    List<Geometry> pieces = new ArrayList<>();
    for (double turn = 360 * Math.rint(box.getMinX() / 360);
        turn - 180 < box.getMaxX();
        turn += 360) {
      Geometry piece =
          OverlayNGRobust.overlay(
              AffineTransformation.translationInstance(-turn, 0).transform(whole),
              SHAPES.toGeometry(new Envelope(-180, 180, -91, 91)),
              OverlayNG.INTERSECTION);
      IntStream.range(0, piece.getNumGeometries())
          .mapToObj(piece::getGeometryN)
          .filter(each -> each.getDimension() == 2)
          .forEach(pieces::add);
    }
    return OverlayNGRobust.union(pieces);
  }

  /**
   * With no leap at the date line. A ring that goes round the Earth is closed through the nearer
   * pole.
   */
  private List<Coordinate> unwrapped(List<Coordinate> ring) {
    List<Coordinate> points = new ArrayList<>(List.of(ring.get(0)));
    double turns = 0;
    for (int i = 1; i < ring.size(); i++) {
      double step = Math.abs(ring.get(i).x - ring.get(i - 1).x);
      boolean isWhole = Math.abs(step - 360) < 1e-6;
      if (step > 180 && !(isWhole && reachesAround(ring, i))) {
        turns -= Math.copySign(360, ring.get(i).x - ring.get(i - 1).x);
        wraps |= !isWhole;
      }
      points.add(new Coordinate(ring.get(i).x + turns, ring.get(i).y));
    }
    Coordinate first = points.get(0);
    Coordinate last = points.get(points.size() - 1);
    if (first.x != last.x) {
      double pole = Math.copySign(90, ring.stream().mapToDouble(point -> point.y).sum());
      points.addAll(List.of(new Coordinate(last.x, pole), new Coordinate(first.x, pole), first));
    }
    return points;
  }

  /**
   * Whether the step to a point is a side of a band or a cap: both its ends turn along the map's
   * edge.
   */
  private static boolean reachesAround(List<Coordinate> ring, int to) {
    int size = ring.size() - 1;
    return ring.get(Math.floorMod(to - 2, size)).x == ring.get(to - 1).x
        && ring.get((to + 1) % size).x == ring.get(to).x;
  }

  @Override
  public Vector3D centre() {
    return centre;
  }

  @Override
  public double distance(Geodetic place) {
    return 0;
  }

  @Override
  public boolean holds(Geodetic place) {
    return inside.locate(new Coordinate(place.longitude(), place.latitude())) != Location.EXTERIOR;
  }

  @Override
  public boolean mayHaveEdgeNear(Geodetic place, double metres) {
    return Area.boxes(place, metres).stream()
        .anyMatch(box -> edge.intersects(SHAPES.toGeometry(box)));
  }

  @Override
  public List<Envelope> boxes() {
    return boxes;
  }
}
