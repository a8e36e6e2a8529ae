package pdgs.mission;

import java.util.List;
import pdgs.mission.layout.Validity;

/**
 * A star tracker's mounting.
 *
 * @param toBody the unit quaternion x, y, z, w that turns tracker vectors into body vectors
 * @param noise about its x, y and z, in arcseconds
 */
public record StarTracker(List<Double> toBody, List<Double> noise, Validity validity) {
  /** A tracker is weak about its boresight. */
  public static final List<Double> USUAL_NOISE = List.of(1.0, 1.0, 8.0);
}
