package pdgs.flight.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static pdgs.testing.OrekitOracle.EARTH;
import static pdgs.testing.OrekitOracle.FRAMES;
import static pdgs.testing.OrekitOracle.ITRF;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import org.hipparchus.geometry.euclidean.threed.Line;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;
import pdgs.base.Document;
import pdgs.testing.OrekitOracle;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

class GeometryTest {
  private static final long EPOCH = 1_424_822_408L * GpsTime.SECOND;

  /** The generator tries the ends of each range: the poles and the date line. */
  @Property(tries = 2000, seed = "1")
  void geodesyAgreesWithOrekit(
      @ForAll @DoubleRange(min = -90, max = 90) double latitude,
      @ForAll @DoubleRange(min = -180, max = 180) double longitude,
      @ForAll @DoubleRange(min = -10_000, max = 40_000_000) double height) {
    Vector3D position =
        EARTH.transform(
            new GeodeticPoint(Math.toRadians(latitude), Math.toRadians(longitude), height));

    Geodetic point = Geodetic.of(position);

    assertThat(point.latitude()).isCloseTo(latitude, within(1e-11));
    assertThat(point.height()).isCloseTo(height, within(1e-6));
    assertThat(
            EARTH
                .transform(
                    new GeodeticPoint(
                        Math.toRadians(point.latitude()),
                        Math.toRadians(point.longitude()),
                        point.height()))
                .distance(position))
        .isLessThan(1e-6);
  }

  @Test
  void theAxisItselfIsAPole() {
    assertThat(Geodetic.of(new Vector3D(0, 0, -7e6)).latitude()).isEqualTo(-90);
    assertThat(Geodetic.of(new Vector3D(0, 0, -7e6)).height())
        .isCloseTo(7e6 - 6_356_752.314245, within(1e-6));
  }

  @Property(tries = 60, seed = "2")
  void earthRotationAgreesWithOrekit(
      @ForAll @LongRange(min = 1_170_000_000_000_000_000L, max = 1_700_000_000_000_000_000L)
          long time,
      @ForAll @DoubleRange(min = -90, max = 90) double latitude,
      @ForAll @DoubleRange(min = -180, max = 180) double longitude) {
    Vector3D position =
        EARTH.transform(
            new GeodeticPoint(Math.toRadians(latitude), Math.toRadians(longitude), 400_000));
    State fixed = new State(position, position.orthogonal().scalarMultiply(7700));
    PVCoordinates expected =
        ITRF.getTransformTo(FRAMES.getGCRF(), OrekitOracle.date(time))
            .transformPVCoordinates(new PVCoordinates(position, fixed.velocity()));

    State inertial = new EarthRotation(Utc.BUILT_IN, EarthOrientation.NONE).toGcrf(time, fixed);

    assertThat(inertial.position().distance(expected.getPosition())).isLessThan(1e-3);
    assertThat(inertial.velocity().distance(expected.getVelocity())).isLessThan(1e-4);
  }

  /** Orekit reads the same lines with its own parser. They span the leap second of 2016. */
  @Property(tries = 60, seed = "4")
  void earthOrientationAgreesWithOrekit(
      @ForAll @DoubleRange(min = -3, max = 3) double days,
      @ForAll @DoubleRange(min = -90, max = 90) double latitude,
      @ForAll @DoubleRange(min = -180, max = 180) double longitude) {
    long time = 1_167_264_018L * GpsTime.SECOND + Math.round(days * GpsTime.DAY);
    Vector3D position =
        EARTH.transform(
            new GeodeticPoint(Math.toRadians(latitude), Math.toRadians(longitude), 400_000));
    PVCoordinates expected =
        OrekitOracle.WITH_FINALS
            .getITRF(IERSConventions.IERS_2010, true)
            .getTransformTo(OrekitOracle.WITH_FINALS.getGCRF(), OrekitOracle.date(time))
            .transformPVCoordinates(new PVCoordinates(position, Vector3D.PLUS_K));

    State inertial =
        new EarthRotation(
                Utc.BUILT_IN, EarthOrientation.parse(new Document("finals", OrekitOracle.FINALS)))
            .toGcrf(time, new State(position, Vector3D.PLUS_K));

    assertThat(inertial.position().distance(expected.getPosition())).isLessThan(0.01);
    assertThat(inertial.velocity().distance(expected.getVelocity())).isLessThan(1e-4);
  }

  @Test
  void finalsFileWithAHoleOrAStrayLineIsRefused() {
    List<String> lines = OrekitOracle.FINALS.lines().toList();
    assertThatThrownBy(
            () -> EarthOrientation.parse(new Document("f", lines.get(0) + "\n" + lines.get(2))))
        .hasMessageStartingWith("f:2: each line must be for the day after");
    assertThatThrownBy(() -> EarthOrientation.parse(new Document("f", "hello")))
        .hasMessageStartingWith("f:1: not a line of an IERS finals file");
  }

  @Property(tries = 300, seed = "5")
  void boresightMeetsTheEllipsoidWhereOrekitSays(
      @ForAll @DoubleRange(min = -90, max = 90) double latitude,
      @ForAll @DoubleRange(min = -180, max = 180) double longitude,
      @ForAll @DoubleRange(min = 0, max = 3) double offNadir) {
    Vector3D position =
        EARTH.transform(
            new GeodeticPoint(Math.toRadians(latitude), Math.toRadians(longitude), 400_000));
    Vector3D direction =
        new Vector3D(
            -Math.cos(offNadir), position.normalize(), Math.sin(offNadir), position.orthogonal());
    Vector3D expected =
        offNadir > Math.PI / 2
            ? null
            : EARTH.getCartesianIntersectionPoint(
                new Line(position, position.add(1e5, direction), 1e-9),
                position,
                ITRF,
                OrekitOracle.date(EPOCH));

    assertThat(Geodetic.rangeToSurface(position, direction))
        .isCloseTo(expected == null ? Double.NaN : expected.distance(position), within(1e-4));
  }

  /** The truth is Orekit's numerical integration of an eccentric orbit at EarthCARE's height. */
  @ParameterizedTest
  @CsvSource({"1, 1e-5, 1e-6", "60, 0.003, 0.001", "300, 10, 0.5"})
  void arcFollowsTheOrbit(double span, double metres, double metresPerSecond) {
    NumericalPropagator truth =
        new NumericalPropagator(new DormandPrince853Integrator(1e-3, 10, 1e-8, 1e-13));
    truth.setOrbitType(OrbitType.CARTESIAN);
    truth.addForceModel(
        new J2OnlyPerturbation(
            Constants.EGM96_EARTH_MU,
            Constants.EGM96_EARTH_EQUATORIAL_RADIUS,
            -Constants.EGM96_EARTH_C20,
            ITRF));
    truth.setInitialState(
        new SpacecraftState(
            new KeplerianOrbit(
                6_771_000,
                0.002,
                Math.toRadians(97.05),
                1,
                2,
                0,
                PositionAngleType.TRUE,
                FRAMES.getGCRF(),
                OrekitOracle.date(EPOCH),
                Constants.EGM96_EARTH_MU)));
    for (double start = 0; start < 5600; start += 700) {
      List<State> states = new ArrayList<>();
      for (int step = 0; step <= 8; step++) {
        PVCoordinates pv =
            truth
                .propagate(OrekitOracle.date(EPOCH).shiftedBy(start + span * step / 8))
                .getPVCoordinates(ITRF);
        states.add(new State(pv.getPosition(), pv.getVelocity()));
      }
      HermiteCurve arc = new HermiteCurve(states.get(0), states.get(8), span);
      for (int step = 0; step <= 8; step++) {
        assertThat(arc.at(step / 8.0).position().distance(states.get(step).position()))
            .isLessThan(metres);
        assertThat(arc.at(step / 8.0).velocity().distance(states.get(step).velocity()))
            .isLessThan(metresPerSecond);
      }
    }
  }

  @Property(tries = 300, seed = "3")
  void quaternionAgreesWithHipparchus(@ForAll long seed) {
    Random random = new Random(seed);
    Vector3D axis =
        new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
            .normalize();
    double angle = Math.PI * Math.pow(random.nextDouble(), 4);
    Rotation expected = new Rotation(axis, angle, RotationConvention.VECTOR_OPERATOR);

    Quaternion q =
        Quaternion.fromAxes(
            expected.applyTo(Vector3D.PLUS_I),
            expected.applyTo(Vector3D.PLUS_J),
            expected.applyTo(Vector3D.PLUS_K));

    assertThat(q.rotationVector().distance(axis.scalarMultiply(angle))).isLessThan(1e-14);
    Quaternion twice =
        q.times(Quaternion.about(angle * axis.getX(), angle * axis.getY(), angle * axis.getZ()));
    assertThat(
            twice
                .turn(Vector3D.PLUS_J)
                .distance(expected.applyTo(expected.applyTo(Vector3D.PLUS_J))))
        .isLessThan(1e-14);
  }
}
