package pdgs.mission;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * An instrument whose packets are located.
 *
 * @param boresight a unit vector in the body's axes
 */
public record LocatedInstrument(String name, List<String> layouts, @Nullable Vector3D boresight) {
  public String table() {
    return "l1_" + name + "_geolocation";
  }
}
