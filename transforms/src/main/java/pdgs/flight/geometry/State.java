package pdgs.flight.geometry;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A position and a velocity. */
public record State(Vector3D position, Vector3D velocity) {}
