package pdgs.tools.locate;

import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.EulerAngles;
import pdgs.flight.geometry.Quaternion;

/**
 * The body's attitude, its angles from the orbit frame if it has a position, and its error in
 * arcseconds or NaN.
 */
record Pointing(Quaternion body, @Nullable EulerAngles angles, double error) {}
