package pdgs.mission;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.Quaternion;
import pdgs.mission.layout.Validity;

/**
 * An instrument whose packets are located.
 *
 * @param boresight a unit vector in the body's axes, if it is not the instrument's z
 * @param mountings in order of time; empty if the instrument's axes are the body's
 * @param height above the ellipsoid, at which it is located
 * @param emits whether it sends a beam, as a lidar or a radar does
 * @param isAssumed whether its geometry is only nominal
 */
public record LocatedInstrument(
    String name,
    List<String> layouts,
    @Nullable Vector3D boresight,
    List<Mounting> mountings,
    double height,
    boolean emits,
    @Nullable Sampling samples,
    boolean isAssumed) {
  private static final Quaternion NONE =
      new Quaternion(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** {@code toBody} turns the instrument's vectors into the body's. */
  public record Mounting(Quaternion toBody, Validity validity) {}

  public String table() {
    return "l1_" + name + "_geolocation";
  }

  public String footprints() {
    return "l1_" + name + "_footprints";
  }

  /** NaN outside its mountings' periods. */
  public Quaternion toBody(long gpsNs) {
    for (int i = 0; i < mountings.size(); i++) {
      if (mountings.get(i).validity.holds(gpsNs)) {
        return mountings.get(i).toBody;
      }
    }
    return mountings.isEmpty() ? Quaternion.IDENTITY : NONE;
  }

  /** In the body's axes; NaN if the mission gives neither a boresight nor a mounting. */
  public Vector3D boresightAt(long gpsNs) {
    if (boresight != null) {
      return boresight;
    }
    return mountings.isEmpty() ? Vector3D.NaN : toBody(gpsNs).turn(Vector3D.PLUS_K);
  }
}
