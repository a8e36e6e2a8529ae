package pdgs.mission;

import java.util.List;

/**
 * A star tracker's mounting.
 *
 * @param toBody the unit quaternion x, y, z, w that turns tracker vectors into body vectors
 */
public record StarTracker(List<Double> toBody) {}
