package pdgs.flight.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.bodies.GeodeticPoint;
import pdgs.testing.OrekitOracle;

class GroundPointsTest {
  /**
   * With no velocity there is only geometry, which Orekit has too, and the ground's own turning.
   */
  @Test
  void liesOnItsRayAtItsHeightWithOrekitsAngles() {
    Random random = new Random(3);
    for (int trial = 0; trial < 300; trial++) {
      double height = trial % 3 * 40_000;
      Vector3D from =
          new Geodetic(
                  trial == 0 ? 90 : random.nextDouble(-90, 90),
                  random.nextDouble(-180, 180),
                  700_000)
              .position();
      Vector3D line =
          from.normalize()
              .negate()
              .add(0.7, new Vector3D(random.nextDouble(6.3), random.nextDouble(-1.5, 1.5)))
              .normalize();
      States state = new States(1);
      state.set(0, new State(from, Vector3D.ZERO));
      Quaternions turn = new Quaternions(1);
      turn.set(0, Quaternion.IDENTITY);
      Vectors lines = new Vectors(1);
      lines.set(0, line);
      GroundPoints ground = new GroundPoints(1, height, false);
      GroundPoints.Angles view = new GroundPoints.Angles(1);
      GroundPoints.Angles solar = new GroundPoints.Angles(1);

      ground.locate(1, lines, new int[1], state, turn);
      ground.angles(1, new int[1], state.positions(), view, solar);

      GeodeticPoint point =
          new GeodeticPoint(
              Math.toRadians(ground.latitudes[0]), Math.toRadians(ground.longitudes[0]), height);
      assertThat(
              OrekitOracle.EARTH
                  .transform(point)
                  .distance(
                      from.add(ground.ranges[0], line)
                          .add(
                              Math.pow(ground.ranges[0], 2) / Aberration.LIGHT_SPEED,
                              Gravity.spin(line))))
          .isLessThan(1e-4);
      for (GroundPoints.Angles angles : List.of(view, solar)) {
        double zenith = Math.toRadians(angles.zeniths[0]);
        double azimuth = Math.toRadians(angles.azimuths[0]);
        assertThat(
                new Vector3D(
                        Math.cos(zenith),
                        point.getZenith(),
                        Math.sin(zenith) * Math.cos(azimuth),
                        point.getNorth(),
                        Math.sin(zenith) * Math.sin(azimuth),
                        point.getEast())
                    .distance(line.negate()))
            .isLessThan(1e-6);
      }
      assertThat(ground.spread(0, 10))
          .isCloseTo(10 / Math.cos(Math.toRadians(view.zeniths[0])), within(0.001));
    }
  }
}
