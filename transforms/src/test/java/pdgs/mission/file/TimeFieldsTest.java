package pdgs.mission.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.base.Failure;
import pdgs.mission.Mission;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Placement;
import pdgs.testing.Wire;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Times made of fields, and calibrations laid over single ones. */
class TimeFieldsTest {
  @TempDir Path folder;

  private Mission load(String types, String time, String more) throws IOException {
    String[] each = types.split(" ", -1);
    String fields =
        IntStream.range(0, each.length)
            .mapToObj(i -> "{name: " + (char) ('a' + i) + ", type: " + each[i] + "}")
            .collect(Collectors.joining(", "));
    Path file =
        Files.writeString(
            folder.resolve("m.yaml"),
            """
        extends: generic
        clock: {epoch: 2000-01-01T00:00:00, scale: utc}
        layouts:
          p: {match: {apid: 1}, time: %s, fields: [%s]}
        %s
        """
                .formatted(time, fields, more));
    return MissionSource.of(file.toString(), Utc.BUILT_IN, null).mission();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      u32 u8 | {seconds: a, fraction: b} | 0000003c 01 | 2000-01-01T00:01:00.003906250Z
      u8 u64 | {seconds: a, fraction: b} | 00 ffffffffffffffff | 2000-01-01T00:00:00.999999999Z
      u8 u16 | {seconds: a, fraction: b, ticks_per_second: 50000} | 01 61a8 | 2000-01-01T00:00:01.500000000Z
      u8 u16 | {seconds: a, fraction: b, ticks_per_second: 50000} | 01 c350 | none
      u8 u16 | {seconds: a, milliseconds: b} | 01 03e8 | none
      u32 | {seconds: a, epoch: 1970-01-01, scale: posix} | 5f5e1000 | 2020-09-13T12:26:40.000000000Z
      u64 | {microseconds: a, epoch: 2017-01-01T00:00:37, scale: tai} | 0000000000000001 | 2017-01-01T00:00:00.000001000Z
      u64 | {seconds: a} | 7fffffffffffffff | none
      u16 f64 | {week: a, seconds: b} | 078a 4032800000000000 | 2017-01-01T00:00:00.500000000Z
      u16 f64 | {week: a, seconds: b} | 078a 7ff8000000000000 | none
      u16 u32 | {week: a, seconds: b} | 078a 00093a80 | none
      u16 u32 | {days: a, milliseconds: b, epoch: 1958-01-01, scale: utc} | 542d 05265df4 | 2016-12-31T23:59:60.500000000Z
      u16 u32 | {days: a, milliseconds: b, epoch: 1958-01-01, scale: utc} | 542c 05265df4 | none
      u16 u8 u8 u8 u8 u8 | {year: a, month: b, day: c, hour: d, minute: e, seconds: f} | 07e0 0c 1f 17 3b 3c | 2016-12-31T23:59:60.000000000Z
      u16 u8 u8 u8 u8 u8 | {year: a, month: b, day: c, hour: d, minute: e, seconds: f} | 07e0 0c 1f 17 3a 3c | none
      u16 u8 u8 u8 u8 u8 | {year: a, month: b, day: c, hour: d, minute: e, seconds: f} | 07e1 02 1d 00 00 00 | none
      u16 u16 u8 | {year: a, day_of_year: b, hour: c} | 07e8 016e 17 | 2024-12-31T23:00:00.000000000Z
      u16 u16 u8 | {year: a, day_of_year: b, hour: c} | 07e8 016e 18 | none
      u8 cuc4.1 | b | 00 0000000280 | 2000-01-01T00:00:02.500000000Z
      u32 u8 | {seconds: a, fraction: b} | 0000003c | none
      """)
  void aPacketsTimeIsReadFromItsBody(String types, String time, String body, String expected)
      throws IOException {
    Mission mission = load(types, time, "");
    byte[] packet = Wire.ccsds(1, 0, Wire.hex(body));
    long gpsNs = mission.timeOf(mission.catalogue().kindAt(packet, 0, packet.length), packet, 0);
    assertThat(gpsNs == GpsTime.NONE ? "none" : text(mission.utc(), gpsNs)).isEqualTo(expected);
  }

  /** To the nanosecond, and with second 60, which a timestamp cannot show. */
  private static String text(Utc utc, long gpsNs) {
    int day = utc.day(gpsNs);
    long ofDay = gpsNs - utc.startOf(day);
    long minutes = Math.min(ofDay / (60 * GpsTime.SECOND), 1439);
    return "%sT%02d:%02d:%02d.%09dZ"
        .formatted(
            LocalDate.ofEpochDay(day),
            minutes / 60,
            minutes % 60,
            ofDay / GpsTime.SECOND - minutes * 60,
            ofDay % GpsTime.SECOND);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {seconds: z} | | unknown fixed-position field 'z'
      a | | 'a' is not a time
      {year: a, month: b} | | a date needs year
      {week: a, days: b} | | only one of
      {seconds: a, epoch: 2000-01-01} | | both epoch and scale
      {second: a} | | the nearest known one is 'seconds'
      {seconds: a} | calibrations: {q: {a: {scale: 2}}} | unknown layout 'q'
      {seconds: a} | calibrations: {p: {c: {scale: 2}}} | unknown field 'c'
      """)
  void whatIsWrongIsNamed(String time, String more, String cause) {
    assertThatThrownBy(() -> load("u8 u8", time, more == null ? "" : more))
        .isInstanceOf(Failure.class)
        .hasMessageContainingAll("m.yaml:", cause);
  }

  @Test
  void oneFieldsCalibrationIsChangedAndTheRestStay() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("m.yaml"),
            """
        extends: cygnss
        calibrations:
          ENG_ADCSIO:
            ADCS_NST_DET_TEMP: {offset: 273.15, unit: K}
            adcs_rwa_temp1: {polynomial: [1, 0, 2]}
        """);
    Map<String, Placement.Placed> fields =
        MissionSource.of(file.toString(), Utc.BUILT_IN, null)
            .mission()
            .catalogue()
            .type("eng_adcsio")
            .orElseThrow()
            .body()
            .fields();
    assertThat(
            Stream.of("adcs_nst_det_temp", "adcs_rwa_temp1", "adcs_rwa_temp2")
                .map(name -> ((FieldType.Numeric) fields.get(name).type()).value(10)))
        .containsExactly(281.15, 201.0, 10.0);
  }
}
