package pdgs.flight.attitude;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.Quaternions;

/**
 * The body's attitude from all the trackers that see, by weighted least squares. A tracker is weak
 * about its boresight, so each one's weight is a matrix: the inverse of its variances, turned into
 * the body's axes.
 */
public final class AttitudeFusion {
  private final TrackerAttitude[] tracks;

  /** Each tracker's weight, row by row. */
  private final double[][] weights;

  private final double agreement;

  /** The body as each tracker sees it. */
  private final Quaternions[] answers;

  private int capacity;

  // The inverse of the summed weights of the trackers that saw last, which are these bits.
  private double[] covariance = new double[9];
  private int covarianceOf;

  AttitudeFusion(TrackerAttitude[] tracks, double agreement) {
    this.tracks = tracks;
    this.agreement = agreement;
    weights = Arrays.stream(tracks).map(AttitudeFusion::weight).toArray(double[][]::new);
    answers = new Quaternions[tracks.length];
  }

  /** Whether trackers with this spread are further apart than their noise explains. */
  public boolean isStrained(double spread) {
    return spread > agreement;
  }

  private static double[] weight(TrackerAttitude track) {
    double[] weight = new double[9];
    List<Vector3D> axes = List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);
    for (int k = 0; k < 3; k++) {
      double[] axis =
          Quaternion.of(track.tracker().toBody())
              .turn(axes.get(k))
              .scalarMultiply(1 / track.tracker().noise().get(k))
              .toArray();
      for (int i = 0; i < 9; i++) {
        weight[i] += axis[i / 3] * axis[i % 3];
      }
    }
    return weight;
  }

  /**
   * The earliest and latest times that any tracker has; the first is the larger if there are none.
   */
  public long earliest() {
    return Arrays.stream(tracks)
        .flatMapToLong(track -> Arrays.stream(track.times()).limit(1))
        .min()
        .orElse(Long.MAX_VALUE);
  }

  public long latest() {
    return Arrays.stream(tracks)
        .filter(track -> track.times().length > 0)
        .mapToLong(track -> track.times()[track.times().length - 1])
        .max()
        .orElse(Long.MIN_VALUE);
  }

  /** Fuses at the first {@code count} times, which are quickest in order. */
  public void at(long[] times, int count, FusedAttitudes into) {
    if (capacity < count) {
      capacity = times.length;
      Arrays.setAll(answers, track -> new Quaternions(capacity));
    }
    Arrays.fill(into.spreads, 0, count, Double.NaN);
    for (int track = 0; track < tracks.length; track++) {
      tracks[track].bodyAt(times, count, answers[track]);
      for (int other = 0; other < track; other++) {
        widen(into.spreads, count, answers[other], answers[track]);
      }
    }
    for (int i = 0; i < count; i++) {
      fuse(i, into);
    }
  }

  private static void widen(double[] spreads, int count, Quaternions one, Quaternions other) {
    for (int i = 0; i < count; i++) {
      if (one.has(i) && other.has(i)) {
        double angle = one.get(i).inverse().times(other.get(i)).rotationVector().getNorm();
        spreads[i] = spreads[i] > angle ? spreads[i] : angle;
      }
    }
  }

  /** Solves for the small turn from the first answer that fits them all best. */
  private void fuse(int i, FusedAttitudes into) {
    int seeing = 0;
    for (int track = 0; track < tracks.length; track++) {
      seeing |= answers[track].has(i) ? 1 << track : 0;
    }
    into.trackers[i] = Integer.bitCount(seeing);
    if (seeing == 0) {
      into.bodies.clear(i);
      return;
    }
    Quaternion first = answers[Integer.numberOfTrailingZeros(seeing)].get(i);
    double x = 0;
    double y = 0;
    double z = 0;
    for (int others = seeing & (seeing - 1); others != 0; others &= others - 1) {
      int track = Integer.numberOfTrailingZeros(others);
      Vector3D pull =
          times(weights[track], first.inverse().times(answers[track].get(i)).rotationVector());
      x += pull.getX();
      y += pull.getY();
      z += pull.getZ();
    }
    if (seeing != covarianceOf) {
      covariance = covariance(seeing);
      covarianceOf = seeing;
    }
    Vector3D turn = times(covariance, new Vector3D(x, y, z));
    into.bodies.set(
        i, first.times(Quaternion.about(turn.getX(), turn.getY(), turn.getZ())).canonical());
  }

  private static Vector3D times(double[] matrix, Vector3D v) {
    return new Vector3D(row(matrix, 0, v), row(matrix, 3, v), row(matrix, 6, v));
  }

  private static double row(double[] matrix, int at, Vector3D v) {
    return matrix[at] * v.getX() + matrix[at + 1] * v.getY() + matrix[at + 2] * v.getZ();
  }

  private double[] covariance(int seeing) {
    double[] m = new double[9];
    for (int track = 0; track < tracks.length; track++) {
      for (int i = 0; (seeing >> track & 1) == 1 && i < 9; i++) {
        m[i] += weights[track][i];
      }
    }
    // The cofactors of a symmetric matrix.
    double xx = m[4] * m[8] - m[5] * m[5];
    double xy = m[2] * m[5] - m[1] * m[8];
    double xz = m[1] * m[5] - m[2] * m[4];
    double yy = m[0] * m[8] - m[2] * m[2];
    double yz = m[1] * m[2] - m[0] * m[5];
    double zz = m[0] * m[4] - m[1] * m[1];
    double determinant = m[0] * xx + m[1] * xy + m[2] * xz;
    return DoubleStream.of(xx, xy, xz, xy, yy, yz, xz, yz, zz)
        .map(each -> each / determinant)
        .toArray();
  }
}
