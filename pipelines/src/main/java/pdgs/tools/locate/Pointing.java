package pdgs.tools.locate;

import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.EulerAngles;
import pdgs.flight.geometry.Quaternion;

/** The body's attitude, and its angles from the orbit frame if it has a position. */
record Pointing(Quaternion body, @Nullable EulerAngles angles) {}
