package pdgs.flight.attitude;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.Quaternion;
import pdgs.mission.StarTracker;

/** One tracker, on one mounting and one clock. The screen takes each for a unit of its own. */
final class Track {
  static final double ARCSECOND = Math.toRadians(1.0 / 3600);

  /** The clock that its samples' times are on, the best first. */
  enum Timebase {
    /** GPS time. */
    TRUE,
    /** The computer's, with an unknown offset. */
    COMPUTER,
    /** The tracker's own. */
    OWN
  }

  final int unit;
  final Timebase timebase;
  final boolean isMounted;

  /** These three mean nothing unless it is mounted. */
  final Quaternion toBody;

  final Quaternion fromBody;
  final Weight weight;

  /** As the mission gives it, in radians. */
  final Vector3D noise;

  Track(int unit, Timebase timebase, @Nullable StarTracker mounting) {
    this.unit = unit;
    this.timebase = timebase;
    isMounted = mounting != null;
    toBody = mounting == null ? Quaternion.IDENTITY : Quaternion.of(mounting.toBody());
    fromBody = toBody.inverse();
    noise =
        Axes.of(
            axis ->
                ARCSECOND
                    * (mounting == null ? StarTracker.USUAL_NOISE : mounting.noise()).get(axis));
    weight = Weight.along(axis(0)).plus(1, Weight.along(axis(1))).plus(1, Weight.along(axis(2)));
  }

  /** One of its axes in the body's, over the noise about it. */
  Vector3D axis(int axis) {
    return toBody.turn(Axes.of(each -> each == axis ? 1 / Axes.get(noise, axis) : 0));
  }

  boolean sharesClockWith(Track other) {
    return timebase == other.timebase && (timebase != Timebase.OWN || unit == other.unit);
  }
}
