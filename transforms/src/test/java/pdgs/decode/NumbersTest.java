package pdgs.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.base.Tally.Measure;

/** Numbers, from bytes whose values were worked out apart from the product. */
class NumbersTest {
  @TempDir Path folder;

  static Stream<Arguments> numbers() {
    return Stream.of(
        arguments("u8", "ff", 255),
        arguments("i8", "80", -128),
        arguments("i24", "fffffe", -2),
        arguments("i32", "7fffffff", 2_147_483_647),
        arguments("u32", "ffffffff", 4_294_967_295L),
        arguments("i64", "8000000000000000", Long.MIN_VALUE),
        arguments("u64", "fffffffffffffffe", new BigInteger("18446744073709551614")),
        arguments("u16, order: little", "3412", 0x1234),
        arguments("i32, order: little", "feffffff", -2),
        arguments("f16", "c100", -2.5),
        arguments("f32", "3e200000", 0.15625),
        arguments("f32, order: little", "0000c03f", 1.5),
        arguments("f64", "c059100000000000", -100.25),
        arguments("flag8", "02", true),
        arguments("flag8", "00", false),
        arguments("i16, scale: 0.5, offset: 10", "fff6", 5.0),
        arguments("u8, scale: 2^-3", "0c", 1.5),
        // Multiplying by the double nearest to 0.1 would give 0.30000000000000004.
        arguments("u8, scale: 0.1", "03", 0.3));
  }

  /** Before a list, a number is read by column; after it, by row; and within it, in bulk. */
  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("numbers")
  void aNumberHasOneValueWhereverItLies(String type, String hex, Object value) {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: fixed, type: TYPE}
            - {name: n, type: u8}
            - {name: listed, count: n, type: TYPE}
            - {name: moving, type: TYPE}
            """
                .replace("TYPE", type),
            hex + "02" + hex + hex + hex);

    assertThat(decoded.column("fixed")).containsExactly(value);
    assertThat(decoded.column("listed")).containsExactly(List.of(value, value));
    assertThat(decoded.column("moving")).containsExactly(value);
  }

  @Test
  void bitFieldsCrossBytes() {
    // 101 1111111011 1 00 | 1111, then 0x8123456789abcdef over nine bytes, then 1001
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: a, type: u3}
            - {name: b, type: i10}
            - {name: c, type: flag}
            - {spare: 6}
            - {name: d, type: u64}
            - {name: e, type: i4}
            """,
            "bfdc f8123456789abcdef9");

    assertThat(decoded.rows().get(0))
        .contains(
            entry("a", 5),
            entry("b", -5),
            entry("c", true),
            entry("d", new BigInteger("8123456789abcdef", 16)),
            entry("e", -7));
  }

  @Test
  void theCodeForNotAvailableIsRawAndGivesNull() {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: fixed, type: u8, scale: 2, missing: 0xFE}
            - {name: pad, type: bytes, size: rest - 1}
            - {name: moving, type: u8, missing: 0xFE}
            """,
            "7f fe",
            "fe 00 ff",
            "ff 01");

    assertThat(decoded.column("fixed")).containsExactly(254.0, null, 510.0);
    assertThat(decoded.column("moving")).containsExactly(null, 255, 1);
  }

  @Test
  void aValueWithNoNameKeepsItsRowAndIsCounted() {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: mode, type: u8, missing: 0xFF, names: {0: idle, 200: safe}}
            - {name: pad, type: bytes, size: rest - 1}
            - {name: event_id, type: u8, names: {1: boot}}
            """,
            "00 01",
            "07 01",
            "07 02",
            "c8 01",
            "ff 01");

    assertThat(decoded.column("mode")).containsExactly(0, 7, 7, 200, null);
    assertThat(decoded.column("mode_name")).containsExactly("idle", null, null, "safe", null);
    assertThat(decoded.column("event_name")).containsExactly("boot", "boot", null, "boot", "boot");
    assertThat(decoded.counted(Measure.UNNAMED_VALUES))
        .isEqualTo(Map.of("tm_p.mode", 2L, "tm_p.event_id", 1L));
  }

  /** Columns are filled 256 packets at a time, so this takes two whole rounds and a part. */
  @Test
  void columnsAtFixedPlacesKeepStepWithThoseReadByRow() {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: fixed, type: i16, scale: 0.5}
            - {name: n, type: u8}
            - {name: pad, type: bytes, size: n}
            - {name: moving, type: i16, scale: 0.5}
            """,
            IntStream.range(0, 600)
                .mapToObj(
                    i -> {
                      String raw = HexFormat.of().toHexDigits((short) (i - 300));
                      return raw + "0" + (i % 3) + "aa".repeat(i % 3) + raw;
                    })
                .toArray(String[]::new));

    List<Double> values = IntStream.range(-300, 300).mapToObj(raw -> raw / 2.0).toList();
    assertThat(decoded.column("fixed")).isEqualTo(values);
    assertThat(decoded.column("moving")).isEqualTo(values);
    assertThat(decoded.column("sequence_count"))
        .isEqualTo(IntStream.range(0, 600).boxed().toList());
  }
}
