package pdgs.flight.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Locale;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.base.Document;
import pdgs.base.Failure;

class IcgemReaderTest {
  private static final String FIELD =
      """
      The radius of this field is that of EGM96.
      earth_gravity_constant 0.3986004415E+15
      radius 6378136.3
      max_degree 2
      norm fully_normalized
      end_of_head =====
      gfc 0 0 1.0d0 0.0d0
      gfc 2 0 -4.841651D-4 0 1e-12 0
      gfct 2 1 0 0 0 0 20050101
      trnd 2 1 1e-11 0
      gfc 2 2 2.4e-6 -1.4e-6
      """;

  private static GravityField read(String text) {
    return IcgemReader.read(new Document("field.gfc", text));
  }

  /** The pull at the equator at longitude 0, from the potential's derivative worked out by hand. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void termsPullAsTheirFormulaSays(boolean normalised) {
    double c20 = -4.841651e-4 * Math.sqrt(5);
    double c22 = 2.4e-6 * Math.sqrt(5.0 / 12);
    double s22 = -1.4e-6 * Math.sqrt(5.0 / 12);
    String text =
        normalised
            ? FIELD
            : FIELD
                .replace("fully_", "un")
                .replace("-4.841651D-4", Double.toString(c20))
                .replace("2.4e-6 -1.4e-6", c22 + " " + s22);
    double central = 3.986004415e14 / 49e12;
    double ratio = Math.pow(6378136.3 / 7e6, 2);

    Vector3D pull = read(text).attraction().apply(new Vector3D(7e6, 0, 0));

    Vector3D expected =
        new Vector3D(
            -central * (1 + 3 * ratio * (3 * c22 - c20 / 2)), central * ratio * 6 * s22, 0);
    assertThat(pull.distance(expected)).isLessThan(1e-12);
  }

  /** EGM2008 is published both ways. */
  @Test
  void aZeroTideFieldPullsAsItsTideFreeTwinDoes() {
    Function<String, Vector3D> pull =
        text -> read(text).attraction().apply(new Vector3D(7e6, 0, 0));
    String free = FIELD.replace("-4.841651D-4", "-4.84165143790815e-4");
    String zero = FIELD.replace("-4.841651D-4", "-4.84169317366974e-4");
    assertThat(pull.apply(zero).distance(pull.apply(free))).isGreaterThan(5e-8);
    assertThat(
            pull.apply("tide_system zero_tide\n" + zero)
                .distance(pull.apply("tide_system tide_free\n" + free)))
        .isLessThan(1e-11);
    assertThatThrownBy(() -> read("tide_system spring_tide\n" + free))
        .hasMessageContaining(":1: tide_system must be");
  }

  @Test
  void layoutAndLetterCaseDoNotMatter() {
    assertThat(
            read(FIELD.toUpperCase(Locale.ROOT).replace(" ", "\t").replace("\n", " \r\n\r\n"))
                .digest())
        .isEqualTo(read(FIELD).digest())
        .isNotEqualTo(read(FIELD.replace("2.4e-6", "2.5e-6")).digest());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "2.4e-6 | 2,4e-6 | :11: expected a number",
        "2.4e-6 -1.4e-6 | 2.4e-6 | :11: expected a number",
        "2.4e-6 | 2.4e999 | :11: this is far from",
        "gfc 2 2 | gfc 2 3 | :11: the order must",
        "gfc 2 2 | gfc 99999999999 2 | :11: the degree must",
        "gfc 2 2 | gfc 2 0 | :11: degree 2, order 0 is given twice",
        "gfc 2 2 | gcf 2 2 | :11: expected gfc",
        "max_degree 2 | max_degree 3 | :11: the file ends without degree 3",
        "max_degree 2 | max_degree 100000 | :4: max_degree must be a whole number from 2 to 5540",
        "radius 6378136.3 | radius 1738000 | :3: this is not the Earth's radius",
        "radius 6378136.3 | # | :6: the header has no radius",
        "fully_normalized | unnormalized | :8: this is far from",
        "end_of_head | # | :7: no end_of_head"
      })
  void aMalformedFileIsRefusedWithItsLine(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(FIELD.replace(right, wrong)))
        .isInstanceOf(Failure.class)
        .hasMessageContaining("field.gfc" + message);
  }
}
