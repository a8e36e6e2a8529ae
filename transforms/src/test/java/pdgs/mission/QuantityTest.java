package pdgs.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
  @ParameterizedTest
  @CsvSource({
    "RATE, '', 1",
    "RATE, deg/s, 1",
    "RATE, °/s, 1",
    "RATE, RAD/SEC, 57.29577951308232",
    "RATE, rad s^-1, 57.29577951308232",
    "RATE, degrees per second, 1",
    "RATE, deg/h, 2.777777777777778e-4",
    "RATE, dps, 1",
    "POSITION, ' KM ', 1000",
    "POSITION, meters, 1",
    "VELOCITY, km s-1, 1000",
    "VELOCITY, mm/s, 0.001",
    "ANGLE, rad, 1",
    "ANGLE, deg, 0.017453292519943295"
  })
  void aKnownUnitConverts(Quantity quantity, String unit, double factor) {
    assertThat(quantity.factor(unit)).isCloseTo(factor, within(1e-14 * factor));
  }

  @ParameterizedTest
  @CsvSource({
    "RATE, rad",
    "RATE, m/s",
    "RATE, deg/s2",
    "RATE, count",
    "POSITION, m/s",
    "POSITION, nmi",
    "VELOCITY, km",
    "VELOCITY, m s-2"
  })
  void anyOtherDoesNot(Quantity quantity, String unit) {
    assertThat(quantity.factor(unit)).isNaN();
  }
}
