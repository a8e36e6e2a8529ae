package pdgs.flight.dynamics;

import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.State;
import pdgs.time.Utc;

/** What moves a satellite beyond {@link Gravity}, and how much is left that no model here holds. */
public final class Forces {
  /**
   * An acceleration that wanders about zero.
   *
   * @param sigma along each axis, in m/s²
   * @param seconds how long it takes to forget its value
   */
  record Unmodelled(double sigma, double seconds) {}

  /** Kaula's rule: a term of degree n is about this over n squared. */
  private static final double KAULA = 1.3e-5;

  /** Sunlight and the oceans' tides, and then the drag at 400 km, in m/s². */
  private static final double SMALL_FORCES = 4e-7;

  private static final double DRAG = 8e-7;
  private static final double DRAG_SCALE_HEIGHT = 60_000;

  /** What the Coriolis force is off by, where the pole's place is not known. */
  private static final double UNKNOWN_POLE = 1e-6;

  private final GravityField field;
  private final EarthOrientation orientation;
  private final Utc utc;
  private @Nullable UnaryOperator<Vector3D> attraction;

  public Forces(GravityField field, EarthOrientation orientation, Utc utc) {
    this.field = field;
    this.orientation = orientation;
    this.utc = utc;
  }

  /** The Earth-fixed acceleration, less {@link Gravity}'s. */
  Vector3D perturbation(long time, State state) {
    // Most runs have no outage, and need not load the model.
    attraction = attraction == null ? field.attraction() : attraction;
    Vector3D position = state.position();
    Vector3D spin = orientation.axis(utc.day(time)).scalarMultiply(Gravity.SPIN);
    Vector3D turning = spin.crossProduct(spin.crossProduct(position).add(2, state.velocity()));
    return attraction
        .apply(position)
        .subtract(turning)
        .subtract(Gravity.acceleration(position, state.velocity()))
        .add(SunAndMoon.acceleration(time, position));
  }

  Unmodelled unmodelled(long time, Vector3D position) {
    double radius = position.getNorm();
    double ratio = Math.min(1, Geodetic.EQUATORIAL_RADIUS / radius);
    double radian = Math.sqrt(radius * radius * radius / Gravity.MU);
    double drag =
        DRAG * Math.exp((Geodetic.EQUATORIAL_RADIUS + 400_000 - radius) / DRAG_SCALE_HEIGHT);
    double pole = orientation.covers(utc.day(time)) ? 0 : UNKNOWN_POLE;
    double variance = SMALL_FORCES * SMALL_FORCES + drag * drag + pole * pole;
    double memory = variance * radian;
    for (int n = field.firstOmitted(); n <= 2 * GravityField.USED_DEGREE; n++) {
      double term =
          Gravity.MU / (radius * radius) * Math.pow(ratio, n) * KAULA / (n * n) * (2 * n + 1);
      double degree = term * term * (n + 1) / 3;
      variance += degree;
      memory += degree * radian * 2 / n;
    }
    return new Unmodelled(Math.sqrt(variance), memory / variance);
  }
}
