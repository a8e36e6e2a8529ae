package pdgs.mission.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.base.Failure;
import pdgs.mission.Mission;
import pdgs.time.Utc;

class MissionFileTest {
  private static final String MOUNTING =
      "extends: earthcare\nstar_trackers:\n  1: {to_body: [0, 0.6, 0, 0.8]} # é\n";

  @TempDir Path folder;

  private Mission read(byte[] bytes) throws IOException {
    return MissionSource.of(
            Files.write(folder.resolve("m.yaml"), bytes).toString(), Utc.BUILT_IN, null)
        .mission();
  }

  private Mission read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  static Stream<byte[]> asPeopleSaveIt() {
    return Stream.of(
        MOUNTING.getBytes(UTF_8),
        ("\uFEFF" + MOUNTING.replace("\n", "\r\n\r\n")).getBytes(UTF_8),
        ("\uFEFF" + MOUNTING).getBytes(Charset.forName("UTF-16LE")),
        MOUNTING.getBytes(Charset.forName("UTF-16BE")),
        MOUNTING.getBytes(Charset.forName("windows-1252")),
        MOUNTING.toUpperCase(Locale.ROOT).getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource
  void asPeopleSaveIt(byte[] bytes) throws IOException {
    Mission mission = read(bytes);
    assertThat(mission.starTrackers().get(1).get(0).toBody()).containsExactly(0.0, 0.6, 0.0, 0.8);
    assertThat(mission.catalogue().type("str_adb")).isPresent();
  }

  @Test
  void aLayoutOfTheUsersOwnNeedNotHaveTheFieldOfABuiltInCondition() throws IOException {
    String own =
        """
        extends: earthcare
        layouts:
          str_adb:
            fields: [{name: sid, type: u8}, {name: q, type: i32}]
        attitude: {time: time, quaternion: [q, q, q, q], rates: null, rates_valid: null, quality: null%s}
        """;

    assertThat(read(own.formatted("")).attitude().valid()).isEmpty();
    assertThat(read("extends: earthcare").attitude().valid()).hasSize(1);
    assertThatThrownBy(() -> read(own.formatted(", valid: {is_precession_corrected: false}")))
        .hasMessageContaining("unknown number field 'is_precession_corrected'");
  }

  @Test
  void keysAreLaidOverThoseOfTheBuiltInMission() throws IOException {
    Mission mission =
        read(
            "extends: earthcare\nattitude: {min_quality: 4}\nlayouts: {str_sdb: null, str_adb: {units: {3: 630}}}");
    assertThat(mission.attitude().minQuality()).isEqualTo(4);
    assertThat(mission.attitude().quality()).isEqualTo("attitude_quality");
    assertThat(mission.catalogue().type("str_sdb")).isEmpty();
    assertThat(mission.catalogue().type("str_adb").orElseThrow().layout().units())
        .isEqualTo(Map.of(630, 3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      star_tracker: {}                                                | unknown key 'star_tracker'; the nearest known one is 'star_trackers'
      star_trackers: {1: {tobody: [0, 0, 0, 1]}}                      | the nearest known one is 'to_body'
      star_trackers: {1: {to_body: [0, 0,6, 0, 0,8]}}                 | expected a list of 4 values, but found 6
      star_trackers: {1: {to_body: [0, 0, 0, 2]}}                     | expected a norm of 1
      attitude: {time: qv1}                                           | unknown time field 'qv1'
      layouts: {a: {fields: [{name: x, type: u65}]}}                  | a number has 1 to 64 bits
      layouts: {a: {fields: [{name: x, type: uint8}]}}                | unknown type 'uint8'
      layouts: {a: {fields: [{name: apid, type: u8}]}}                | there is already a column 'apid'
      layouts: {a: {fields: [{name: x, type: u8, count: n}]}}         | unknown earlier integer field 'n'
      layouts: {a: {fields: [{name: x, type: u8, count: 2 +}]}}       | but found the end
      layouts: {a: {fields: [{name: x, type: cds, scale: 2}]}}        | 'scale' has no meaning
      layouts: {a: {match: {sdi: 1}, fields: [{name: sid, type: u8}]}} | the nearest known one is 'sid'
      layouts: {../a: {fields: []}}                                   | '../a' is not a name
      layouts: {a: {fields: &f [{name: g, fields: *f}]}}              | nested 40 deep
      clock: {epoch: 01/02/2024}                                      | is ambiguous
      extends: jpss                                                   | the key 'extends' is given twice
      orbit: [                                                        | not valid YAML
      """)
  void errorNamesTheLineAndTheCause(String line, String cause) {
    assertThatThrownBy(() -> read("extends: earthcare\n" + line))
        .isInstanceOf(Failure.class)
        .hasMessageContaining("m.yaml:2: ")
        .hasMessageContaining(cause);
  }

  @Test
  void loopsAndBombsAreRefused() {
    assertThatThrownBy(() -> read("extends: m.yaml")).hasMessageContaining("is there a loop?");
    assertThatThrownBy(
            () ->
                read(
                    "extends: generic\nblocks: {b: [{use: b}]}\nlayouts: {a: {fields: [{use: b}]}}"))
        .hasMessageContaining("does a block use itself?");
    String bomb =
        IntStream.range(1, 30)
            .mapToObj(i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> read("a0: &a0 [x]\n" + bomb))
        .hasMessageContaining("may expand to 1,000,000 values");
    assertThatThrownBy(() -> read(new byte[YamlReader.MAX_FILE_BYTES + 1]))
        .hasMessageContaining("is larger than");
  }
}
