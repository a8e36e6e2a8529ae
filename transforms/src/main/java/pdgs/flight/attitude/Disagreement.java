package pdgs.flight.attitude;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The mean turn from one tracker's answer to another's through a minute.
 *
 * @param time the mean time at which both saw
 * @param turn in radians about the body's axes
 */
public record Disagreement(int unit, int other, long time, Vector3D turn) {}
