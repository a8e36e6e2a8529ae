package pdgs.flight.dynamics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.forces.gravity.HolmesFeatherstoneAttractionModel;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import pdgs.base.Digests;

/** The Earth's gravity, as fully normalised spherical harmonics. */
public final class GravityField implements Serializable {
  /** Terms above this degree are not used. At 400 km they move a satellite by millimetres. */
  public static final int USED_DEGREE = 120;

  /** EGM2008's zonal terms, to degree 6. */
  public static final GravityField ZONAL =
      zonal(1, 0, -4.84165143791e-4, 9.57161207e-7, 5.39965867e-7, 6.8670291e-8, -1.49953928e-7);

  private final String name;
  private final double mu;
  private final double radius;
  private final double[][] cosines;
  private final double[][] sines;

  /** Kept, since every day of an archive asks for it. */
  private transient @Nullable String digest;

  /** The coefficients are by degree, and then by order. */
  GravityField(String name, double mu, double radius, double[][] cosines, double[][] sines) {
    this.name = name;
    this.mu = mu;
    this.radius = radius;
    this.cosines = cosines;
    this.sines = sines;
  }

  private static GravityField zonal(double... terms) {
    return new GravityField(
        "",
        3.986004415e14,
        6_378_136.3,
        Arrays.stream(terms).mapToObj(term -> new double[] {term}).toArray(double[][]::new),
        new double[terms.length][1]);
  }

  /** The file's name; empty for {@link #ZONAL}. */
  public String name() {
    return name;
  }

  /** A hash of the terms, whatever the file's name and layout. */
  public String digest() {
    if (digest == null) {
      digest =
          Digests.sha256(
              mu + " " + radius + Arrays.deepToString(cosines) + Arrays.deepToString(sines));
    }
    return digest;
  }

  /** The lowest degree of which some order is left out. */
  int firstOmitted() {
    return cosines[cosines.length - 1].length == 1 ? 2 : cosines.length;
  }

  /** The attraction at an Earth-fixed position. */
  UnaryOperator<Vector3D> attraction() {
    HolmesFeatherstoneAttractionModel model =
        new HolmesFeatherstoneAttractionModel(
            Frame.getRoot(),
            GravityFieldFactory.getNormalizedProvider(
                radius, mu, TideSystem.UNKNOWN, cosines, sines));
    return position ->
        new Vector3D(model.gradient(AbsoluteDate.ARBITRARY_EPOCH, position, mu))
            .add(-mu / (position.getNormSq() * position.getNorm()), position);
  }
}
