package pdgs.tools.passes;

import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Envelope;
import pdgs.flight.geometry.Geodetic;

/** The ground within some metres of a place, along the ellipsoid. */
public final class Site implements Area {
  public static final double MAX_DISTANCE = 5_000_000;

  private final Geodetic place;
  private final double within;
  private final Vector3D centre;

  /**
   * A chord shorter than this is surely of a point inside. Chords are far cheaper than geodesics.
   */
  private final double sureChord;

  public Site(Geodetic place, double within) {
    this.place = place;
    this.within = within;
    centre = place.position();
    sureChord = 2 * LEAST_RADIUS * Math.sin(within / 2 / LEAST_RADIUS);
  }

  @Override
  public Vector3D centre() {
    return centre;
  }

  @Override
  public double distance(Geodetic other) {
    return Geodesic.WGS84.Inverse(
            place.latitude(),
            place.longitude(),
            other.latitude(),
            other.longitude(),
            GeodesicMask.DISTANCE)
        .s12;
  }

  @Override
  public boolean holds(Geodetic other) {
    double chord = other.position().distance(centre);
    return chord <= sureChord || (chord <= within && distance(other) <= within);
  }

  @Override
  public boolean mayHaveEdgeNear(Geodetic other, double metres) {
    double chord = other.position().distance(centre);
    return chord - metres <= within
        && chord + metres >= sureChord
        && (metres > within - sureChord || Math.abs(distance(other) - within) <= metres);
  }

  @Override
  public List<Envelope> boxes() {
    return Area.boxes(place, within);
  }
}
