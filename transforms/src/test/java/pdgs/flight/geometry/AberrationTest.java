package pdgs.flight.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import pdgs.time.GpsTime;

class AberrationTest {
  /**
   * Meeus, Astronomical Algorithms, example 23.b, by the series of Ron and Vondrák: 2028-11-13.19,
   * in 1e-8 AU a day.
   */
  @Test
  void theEarthsVelocityIsThatOfThePublishedExample() {
    long time = GpsTime.reading(LocalDateTime.of(2028, 11, 13, 4, 33));
    Vector3D published =
        new Vector3D(-1_363_700, 990_286, 429_285).scalarMultiply(1.495_978_707e3 / 86_400);
    assertThat(Aberration.earthVelocity(time).distance(published)).isLessThan(40);
  }

  /** Starlight seems to come from ahead, so the star on the boresight truly lies behind it. */
  @Test
  void theTrueBoresightIsAheadOfTheOneThatIsSeen() {
    Quaternion seen = Quaternion.about(0.4, -1, 2);
    Vector3D velocity = seen.turn(new Vector3D(18_000, -24_000, 5000));
    Vector3D boresight =
        seen.inverse().times(Aberration.corrected(seen, velocity)).turn(Vector3D.PLUS_K);
    assertThat(boresight.distance(new Vector3D(18_000, -24_000, 299_792_458).normalize()))
        .isLessThan(1e-10);
  }
}
