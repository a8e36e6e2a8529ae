package pdgs.mission.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.base.Failure;
import pdgs.mission.LocatedInstrument;
import pdgs.mission.Mission;
import pdgs.time.Utc;

class InstrumentReaderTest {
  @TempDir Path folder;

  private Mission read(String text) throws IOException {
    return MissionSource.of(
            Files.writeString(folder.resolve("mission.yaml"), text).toString(), Utc.BUILT_IN, null)
        .mission();
  }

  private Mission withEye(String entry) throws IOException {
    return read(
        """
        extends: jpss
        layouts:
          bare: {match: {apid: 101}, fields: [{name: n, type: u8}]}
          line:
            match: {apid: 100}
            fields:
              - {name: four, type: f32, count: 4, unit: mrad}
              - {name: steps, type: u16, count: 4, unit: count}
              - {name: looks, count: rest, fields: [{name: at, type: cds}, {name: el, type: f32}]}
        instruments:
          eye:\s"""
            + entry);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "off_axis: [1, 2], azimuth: [1, 2, 3] | unequal lengths: 2 by off_axis, 3 by azimuth",
        "off_axis: four, count: 5 | unequal lengths: 5 by count, 4 by off_axis (four)",
        "off_axis: [1, .nan] | off_axis: expected a number of degrees",
        "azimuth: 3 grad | azimuth: expected a number of degrees",
        "off_axis: 1e3 | degrees of off_axis",
        "off_axis: steps | the unit of steps, 'count', is no known unit of angle",
        "off_axis: looks.ell | the nearest known one is 'looks.el'",
        "time: looks.el | unknown time field",
        "time: {step: 0.1} | add 'count'",
        "time: {step: 40}, count: 100 | limit of 600 seconds",
        "off_axis: {from: 0, to: 1, count: 70000} | 2 to 65536",
        "every: 0 | 1 to 65536",
        "when: {bnd: 1} | unknown number field 'bnd'"
      })
  void refusesByName(String samples, String words) {
    assertThatThrownBy(() -> withEye("{layouts: [line], samples: {" + samples + "}}"))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(words);
  }

  @Test
  void namesALayoutThatLacksAField() throws IOException {
    Mission mission =
        withEye("{layouts: [line, bare], samples: {off_axis: looks.el, time: {offset: -20ms}}}");

    assertThat(mission.instruments().get(0).samples().layouts()).containsExactly("line");
    assertThat(mission.instruments().get(0).samples().offsetNs()).isEqualTo(-20_000_000);
    assertThat(mission.warnings()).singleElement().asString().contains("bare", "no footprints");
  }

  @Test
  void warnsOfABoresightThatTheFootprintsDoNotFollow() throws IOException {
    String eye = "{layouts: [bare], boresight: [0.5, 0, 0.8660254], samples: {off_axis: %s}}";

    assertThat(withEye(eye.formatted("[0, 30]")).warnings()).isEmpty();
    assertThat(withEye(eye.formatted("[0, -30]")).warnings())
        .singleElement()
        .asString()
        .contains("moves only target_*");
  }

  @Test
  void takesDatedMountingsInEitherPlace() throws IOException {
    LocatedInstrument inside =
        withEye(
                "{layouts: [line], to_body: [{to_body: [0, 0, 0, 1]}, {to_body: [1, 0, 0, 0], valid_from: 2025-01-01}]}")
            .instruments()
            .get(0);
    LocatedInstrument outside =
        withEye(
                "[{layouts: [line], to_body: [0, 0, 0, 1]}, {layouts: [line], to_body: [1, 0, 0, 0], valid_from: 2025-01-01}]")
            .instruments()
            .get(0);

    assertThat(outside).isEqualTo(inside);
    assertThat(inside.boresightAt(0).getZ()).isEqualTo(1);
    assertThat(inside.boresightAt(Long.MAX_VALUE - 1).getZ()).isEqualTo(-1);
    assertThatThrownBy(
            () ->
                withEye(
                    "[{layouts: [line], to_body: [0, 0, 0, 1]}, {layouts: [bare], to_body: [1, 0, 0, 0], valid_from: 2025-01-01}]"))
        .hasMessageContaining("only in to_body");
  }

  @Test
  void aFileThatReplacesABuiltInInstrumentsLayoutsStillReads() throws IOException {
    Mission mission =
        read("extends: earthcare\ninstruments: {atlid: {layouts: [atlid_telemetry]}}");

    assertThat(mission.instruments())
        .filteredOn(each -> each.samples() == null)
        .extracting(LocatedInstrument::name)
        .containsExactly("atlid");
  }
}
