package pdgs.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.base.Failure;

class TimeTextTest {
  private static final Instant NOW = Instant.parse("2025-03-02T08:30:00Z");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2025-03-01T00:00:05",
        "2025-03-01 00:00:05",
        " 2025-03-01t00:00:05z ",
        "20250301T000005",
        "20250301_000005Z",
        "2025-060T00:00:05",
        "2025060T000005",
        "2025.060.00.00.05.000",
        "2025:060:00:00:05",
        "2025/3/1 0:00:05",
        "2025-03-01 00:00:05 UTC",
        "2025-03-01T01:00:05+01:00",
        "2025-02-28 18:30:05 -0530",
        "2025-03-01 02:00:05 UTC+2",
        "2025-03-01 00:00:05+00",
        "UTC=2025-03-01T00:00:05.000000",
        "1 March 2025 00:00:05",
        "01-MAR-2025 00:00:05,0",
        "Mar 1, 2025, 12:00:05 AM",
        "2025 Mar 01 00:00:05",
        "yesterday 00:00:05",
        "2025-03-01T00:00:05.0000000009"
      })
  void oneInstantHasManySpellings(String typed) {
    assertThat(TimeText.parse(typed, NOW))
        .isEqualTo(UtcTime.of(LocalDateTime.of(2025, 3, 1, 0, 0, 5)));
  }

  @ParameterizedTest
  @CsvSource({
    "2025-060, 2025-03-01",
    "2024-366, 2024-12-31",
    "20250301, 2025-03-01",
    "2025-03-01Z, 2025-03-01",
    "Yesterday, 2025-03-01",
    "today, 2025-03-02",
    "25/03/2025, 2025-03-25",
    "3/25/2025, 2025-03-25",
    "03.03.2025, 2025-03-03"
  })
  void aDateStandsForItsWholeDay(String typed, LocalDate date) {
    UtcTime time = TimeText.parse(typed, NOW);
    assertThat(time.date()).isEqualTo(date);
    assertThat(time.endMicros() - time.micros()).isEqualTo(86_400_000_000L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      01/03/2025 | write 2025-03-01 or 2025-01-03
      25-03-01 | year is not in four digits
      01-Mar-25 | year is not in four digits
      2025-03-01-05:00 | time of day or in an offset
      2025-03-01T12.50 | fraction of an hour
      1740787205 | bare number
      2025-03-01 12:00 CET | by name
      2025-03-01T12:00:00 GPS | by name
      2025-02-29 | exists
      2025-366 | exists
      2025-03-01T24:00:01 | exists
      2025-03-01T12:60 | exists
      2025-03-01 13:00 PM | exists
      2025-03-01T12:00+19:00 | exists
      2016-12-31T23:58:60 | only at 23:59
      2016-12-31T23:59:60+01:00 | only at 23:59
      2025-03 | such as
      12:00 | such as
      '' | such as
      """)
  void whatIsRefusedIsToldWhy(String typed, String reason) {
    assertThatThrownBy(() -> TimeText.parse(typed))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aLeapSecondIsATimeOnlyWhereThereWasOne() {
    // 2017 began at GPS second 1,167,264,018.
    assertThat(TimeText.parse("2016-12-31T23:59:60.25").gpsNs(Utc.BUILT_IN))
        .isEqualTo(1_167_264_017_250_000_000L);
    assertThat(TimeText.parse("2017-01-01T00:59:60+01:00").gpsNs(Utc.BUILT_IN))
        .isEqualTo(1_167_264_017_000_000_000L);
    assertThat(TimeText.parse("2016-12-31T24:00").gpsNs(Utc.BUILT_IN))
        .isEqualTo(1_167_264_018_000_000_000L);
    assertThat(TimeText.parse("2016-12-31T23:59:60").micros()).isEqualTo(1_483_228_799_999_999L);
    assertThatThrownBy(() -> TimeText.parse("2017-12-31T23:59:60").micros())
        .hasMessageContaining("2017-12-31 has no leap second");
  }

  @Test
  void whatJavaFormatsIsReadBack() {
    SplittableRandom random = new SplittableRandom(16);
    for (int i = 0; i < 2000; i++) {
      Instant instant =
          Instant.ofEpochSecond(random.nextLong(4_000_000_000L), random.nextInt(1_000_000_000));
      OffsetDateTime local =
          instant.atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 57)));
      for (String form :
          List.of(
              "uuuu-MM-dd'T'HH:mm:ss.SSSSSSSSSXXX",
              "uuuuDDD'T'HHmmss.SSSSSSSSSX",
              "d MMMM uuuu h:mm:ss.SSSSSSSSS a xx")) {
        String typed = DateTimeFormatter.ofPattern(form, Locale.US).format(local);
        assertThat(TimeText.parse(typed).local().toInstant(ZoneOffset.UTC))
            .as(typed)
            .isEqualTo(instant);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "60, 60",
    "1e3, 1000",
    "60s, 60",
    "10min, 600",
    "10m, 600",
    "1h30m, 5400",
    "1 H 30 Min, 5400",
    "1.5h, 5400",
    "2 days, 172800",
    "100ms, 0.1",
    "PT1H30M, 5400",
    "P1DT1S, 86401",
    "01:30:00.5, 5400.5"
  })
  void durations(String typed, BigDecimal seconds) {
    assertThat(DurationText.seconds(typed)).isEqualByComparingTo(seconds);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "P", "1:30", "P1M", "1h30", "1m30m", "1 month", "-5s", "h", "NaN", "1,5h"})
  void noDuration(String typed) {
    assertThatThrownBy(() -> DurationText.seconds(typed)).isInstanceOf(Failure.class);
  }
}
