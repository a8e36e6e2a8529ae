package pdgs.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pdgs.geometry.OrekitOracle.EARTH;
import static pdgs.geometry.OrekitOracle.FRAMES;
import static pdgs.geometry.OrekitOracle.ITRF;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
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
import org.orekit.utils.PVCoordinates;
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

    State inertial = new EarthRotation(Utc.BUILT_IN).toGcrf(time, fixed);

    assertThat(inertial.position().distance(expected.getPosition())).isLessThan(1e-3);
    assertThat(inertial.velocity().distance(expected.getVelocity())).isLessThan(1e-4);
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
      Arc arc = new Arc(states.get(0), states.get(8), span);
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
