package pdgs.attitude;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.geometry.Quaternion;

/**
 * The body's attitude from all the trackers that see, by weighted least squares. A tracker is weak
 * about its boresight, so each one's weight is a matrix: the inverse of its variances, turned into
 * the body's axes.
 */
public final class AttitudeFusion {
  /**
   * An attitude, turning body vectors into J2000.
   *
   * @param spread the largest angle between two trackers' answers, in radians; NaN for one alone
   */
  public record Fused(Quaternion body, int trackers, double spread) {}

  private final Track[] tracks;
  private final Quaternion[] fromBody;

  /** Each tracker's weight, row by row. */
  private final double[][] weights;

  private final Quaternion[] answers;
  private final double agreement;

  AttitudeFusion(Track[] tracks, double agreement) {
    this.tracks = tracks;
    this.agreement = agreement;
    fromBody =
        Arrays.stream(tracks)
            .map(track -> Quaternion.of(track.tracker().toBody()).inverse())
            .toArray(Quaternion[]::new);
    weights = Arrays.stream(tracks).map(AttitudeFusion::weight).toArray(double[][]::new);
    answers = fromBody.clone();
  }

  /** Whether the trackers were further apart than their noise explains. */
  public boolean isStrained(Fused fused) {
    return fused.spread > agreement;
  }

  private static double[] weight(Track track) {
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

  public @Nullable Fused at(long time) {
    int seeing = 0;
    double spread = Double.NaN;
    for (int i = 0; i < tracks.length; i++) {
      Quaternion seen = tracks[i].at(time);
      if (seen != null) {
        answers[i] = seen.times(fromBody[i]);
        for (int j = 0; j < i; j++) {
          double angle =
              (seeing >> j) % 2 == 0
                  ? Double.NaN
                  : answers[j].inverse().times(answers[i]).rotationVector().getNorm();
          spread = angle > spread || Double.isNaN(spread) ? angle : spread;
        }
        seeing |= 1 << i;
      }
    }
    return seeing == 0
        ? null
        : new Fused(combine(seeing).canonical(), Integer.bitCount(seeing), spread);
  }

  /** Solves for the small turn from the first answer that fits them all best. */
  private Quaternion combine(int used) {
    Quaternion first = answers[Integer.numberOfTrailingZeros(used)];
    if (Integer.bitCount(used) == 1) {
      return first;
    }
    double[] m = new double[9];
    double[] b = new double[3];
    for (int t = 0; t < tracks.length; t++) {
      if ((used >> t) % 2 == 1) {
        Vector3D turn = first.inverse().times(answers[t]).rotationVector();
        double[] w = weights[t];
        for (int i = 0; i < 9; i++) {
          m[i] += w[i];
        }
        for (int i = 0; i < 3; i++) {
          b[i] += w[3 * i] * turn.getX() + w[3 * i + 1] * turn.getY() + w[3 * i + 2] * turn.getZ();
        }
      }
    }
    // The cofactors of a symmetric matrix.
    double xx = m[4] * m[8] - m[5] * m[5];
    double xy = m[2] * m[5] - m[1] * m[8];
    double xz = m[1] * m[5] - m[2] * m[4];
    double yy = m[0] * m[8] - m[2] * m[2];
    double yz = m[1] * m[2] - m[0] * m[5];
    double zz = m[0] * m[4] - m[1] * m[1];
    double scale = 1 / (m[0] * xx + m[1] * xy + m[2] * xz);
    return first.times(
        Quaternion.about(
            scale * (xx * b[0] + xy * b[1] + xz * b[2]),
            scale * (xy * b[0] + yy * b[1] + yz * b[2]),
            scale * (xz * b[0] + yz * b[1] + zz * b[2])));
  }
}
