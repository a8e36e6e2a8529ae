package pdgs.flight.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pdgs.base.Document;

/** Several files as one. Days are counted from 1970-01-01. */
class EarthOrientationTest {
  private static EarthOrientation file(int from, int predicted, int until, double ut1) {
    return EarthOrientation.parse(
        new Document(
            "finals",
            "MJD;Type;x_pole;y_pole;Type;UT1-UTC;Type\n"
                + IntStream.range(from, until)
                    .mapToObj(
                        day ->
                            (40_587 + day)
                                + (day < predicted ? ";final" : ";prediction")
                                + ";0.1;0.2;final;"
                                + ut1
                                + ";prediction\n")
                    .collect(Collectors.joining())));
  }

  @Test
  void aDayTakesTheNewestFileThatCoversItButNoPredictionOverAMeasurement() {
    EarthOrientation earlier = file(0, 20, 30, 0.25);
    EarthOrientation both = EarthOrientation.of(List.of(file(10, 15, 40, 0.5), earlier));

    assertThat(IntStream.of(9, 10, 13, 14, 25, 35, 39).mapToObj(day -> both.ut1(day, 0)))
        .containsExactly(0.25, 0.5, 0.5, 0.25, 0.25, 0.5, 0.0);
    assertThat(both.valuesFor(9)).isEqualTo(earlier.valuesFor(9));
    assertThat(both.nodes(10)).isEqualTo(Map.of(9, 1, 10, 0, 11, 0, 12, 0));
  }

  @Test
  void aRollingFileWithTheSameValuesChangesNoDay() {
    EarthOrientation whole = file(0, 30, 30, 0.25);
    EarthOrientation both = EarthOrientation.of(List.of(file(10, 20, 20, 0.25), whole));

    assertThat(IntStream.range(0, 30))
        .allMatch(day -> both.valuesFor(day).equals(whole.valuesFor(day)));
    assertThat(both.supersedes(1)).isFalse();
    assertThat(EarthOrientation.of(List.of(whole, file(10, 20, 30, 0.5))).supersedes(1)).isTrue();
  }
}
