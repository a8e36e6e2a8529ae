package pdgs.flight.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArcTangentTest {
  @Test
  void itIsTheLibrarysAtEveryScale() {
    Random random = new Random(1);
    double worst = 0;
    for (int i = 0; i < 200_000; i++) {
      double y = Math.scalb(random.nextGaussian(), random.nextInt(-20, 20));
      double x = Math.scalb(random.nextGaussian(), random.nextInt(-20, 20));
      worst = Math.max(worst, Math.abs(ArcTangent.of(y, x) - StrictMath.atan2(y, x)));
    }
    assertThat(worst).isLessThan(1e-15);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1",
    "1, 0",
    "0, -1",
    "-1, 0",
    "-0.0, -1",
    "1, 1",
    "-1, -1",
    "0, 0",
    "1e308, 1e-308"
  })
  void soItIsOnTheAxes(double y, double x) {
    assertThat(ArcTangent.of(y, x)).isCloseTo(StrictMath.atan2(y, x), within(1e-16));
  }

  @Test
  void noNumberGivesNone() {
    assertThat(ArcTangent.of(Double.NaN, 1)).isNaN();
    assertThat(ArcTangent.of(0, Double.NaN)).isNaN();
  }
}
