package pdgs.flight.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDateTime;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

class SunTest {
  private static final Utc UTC = Utc.BUILT_IN;
  private final Sun sun = new Sun(UTC, EarthOrientation.NONE);

  /** The worked example of NREL's report, whose 50.11162 degrees have 0.0163 of refraction. */
  @Test
  void meetsTheWorkedExample() {
    assertThat(
            sun.zenith(
                UTC.gpsNs(LocalDateTime.of(2003, 10, 17, 19, 30, 30)),
                new Geodetic(39.742476, -105.1786, 0)))
        .isCloseTo(50.11162 + 0.0163, within(3e-4));
  }

  /** On 3 November a sundial is 16 minutes and 26 seconds fast. */
  @Test
  void localTimeIsApparent() {
    assertThat(sun.localTime(UTC.gpsNs(LocalDateTime.of(2025, 11, 3, 12, 0)), -179))
        .isCloseTo(12 - 179 / 15.0 + 986.0 / 3600, within(1e-3));
  }

  @Test
  void runsOnThroughALeapSecond() {
    long midnight = UTC.gpsNs(LocalDateTime.of(2017, 1, 1, 0, 0));
    for (long time = midnight - 3 * GpsTime.SECOND;
        time < midnight - GpsTime.SECOND / 2;
        time += GpsTime.SECOND / 2) {
      assertThat(Vector3D.angle(sun.at(time), sun.at(time + GpsTime.SECOND / 4)))
          .isCloseTo(Gravity.SPIN / 4 * Math.cos(Math.toRadians(23)), withinPercentage(1));
    }
  }

  @Test
  void betaAndShadowFollowTheSun() {
    long solstice = UTC.gpsNs(LocalDateTime.of(2025, 6, 21, 2, 42));
    Vector3D towards = sun.at(solstice).normalize();
    Vector3D aside = towards.crossProduct(Vector3D.PLUS_K).normalize();

    assertThat(sun.beta(solstice, new State(new Vector3D(7e6, 0, 0), new Vector3D(0, 7000, 0))))
        .isCloseTo(23.438, within(0.002));
    assertThat(sun.shinesOn(solstice, new Vector3D(7e6, towards))).isTrue();
    assertThat(sun.shinesOn(solstice, new Vector3D(-3e6, towards, 6_377_000, aside))).isFalse();
    assertThat(sun.shinesOn(solstice, new Vector3D(-3e6, towards, 6_379_000, aside))).isTrue();
  }
}
