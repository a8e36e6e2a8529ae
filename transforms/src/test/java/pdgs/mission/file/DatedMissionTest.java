package pdgs.mission.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.time.GpsTime;
import pdgs.time.UsedTimes;
import pdgs.time.Utc;

class DatedMissionTest {
  private static final long MARCH = Utc.BUILT_IN.startOf(LocalDate.of(2025, 3, 1).toEpochDay());
  private static final UsedTimes DAY = new UsedTimes(MARCH, MARCH + GpsTime.DAY - 1, false);

  @TempDir Path folder;

  private String digest(String more, UsedTimes times) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("mission.yaml"),
            "extends: earthcare\n"
                + more.replace("OWN", "match: {apid: 5}, table: t, fields: [{name: a, type: u8}]"));
    return MissionSource.of(file.toString(), Utc.BUILT_IN, null).dated().digest(times);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          false | layouts: {a: {OWN, valid_until: 2025-03-02}}
          false | layouts: {a: {OWN, valid_from: 2025-03-01}}
          false | layouts: {a: {OWN}, b: {valid_from: 2025-03-02, match: {apid: 5}, table: t, fields: [{name: a, type: f32}]}}
          false | layouts: {a: {OWN}, b: {valid_from: 2026-01-01, match: {apid: 6}, fields: [{name: x, type: u8}]}};calibrations: {b: {x: {scale: 2}}}
          false | layouts: {a: {OWN}};enumerations: {unused: {1: one}}
          true  | layouts: {a: {OWN, valid_until: 2025-03-01T23:59}}
          true  | layouts: {a: {OWN}, b: {valid_from: 2025-03-01T23:59, match: {apid: 6}, fields: [{name: x, type: u8}]}}
          true  | layouts: {a: {OWN}};calibrations: {t: {a: {scale: 2}}}
          true  | layouts: {a: {OWN}};enumerations: {unit_memory: {9999: other}}
          true  | layouts: {a: {OWN, valid_from: 2025-01-01}, b: {valid_until: 2025-01-01, match: {apid: 5}, table: t, fields: [{name: a, type: f32}]}}
          """)
  void onlyWhatIsInForceCounts(boolean bears, String changed) throws IOException {
    assertThat(!digest(changed.replace(';', '\n'), DAY).equals(digest("layouts: {a: {OWN}}", DAY)))
        .isEqualTo(bears);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          false | star_trackers: {1: ONE} | star_trackers: {1: [ONE, {to_body: [1, 0, 0, 0], valid_from: 2025-03-02}]}
          false | star_trackers: {1: ONE} | star_trackers: {1: [{to_body: [1, 0, 0, 0]}, {to_body: [0, 0, 0, 1], valid_from: 2025-03-01}]}
          true  | star_trackers: {1: ONE} | star_trackers: {1: [ONE, {to_body: [1, 0, 0, 0], valid_from: 2025-03-01T23:59}]}
          true  | star_trackers: {1: ONE} | star_trackers: {1: {to_body: [0, 0, 0, 1], valid_until: 2025-03-01T12:00}}
          false | ''                      | star_trackers: {1: {to_body: [0, 0, 0, 1], valid_from: 2025-04-01}}
          false | ''                      | calibrations: {str_adb: {rate_x: [{scale: 2, valid_from: 2025-03-02}]}}
          true  | ''                      | calibrations: {str_sdb: {cycle: [{scale: 2, unit: s, valid_from: 2025-03-02}]}}
          true  | ''                      | calibrations: {str_adb: {rate_x: [{scale: 2, valid_until: 2025-03-02}]}}
          """)
  void aDatedMountingOrCalibrationBearsOnItsOwnDays(boolean bears, String before, String after)
      throws IOException {
    String one = "{to_body: [0, 0, 0, 1]}";
    assertThat(
            !digest(after.replace("ONE", one), DAY).equals(digest(before.replace("ONE", one), DAY)))
        .isEqualTo(bears);
  }

  @Test
  void periodsMayNotOverlap() {
    assertThatThrownBy(
            () ->
                digest(
                    "star_trackers: {1: [{to_body: [0, 0, 0, 1], valid_until: 2025-03-02}, {to_body: [0, 0, 0, 1], valid_from: 2025-03-01}]}",
                    DAY))
        .hasMessageContaining("overlaps");
  }

  @Test
  void havingAPeriodCountsForUntimedPacketsAndBetweenRivals() throws IOException {
    UsedTimes untimed = new UsedTimes(DAY.from(), DAY.to(), true);
    assertThat(digest("layouts: {a: {OWN, valid_until: 2030-01-01}}", untimed))
        .isNotEqualTo(digest("layouts: {a: {OWN}}", untimed));

    String rival = ", b: {match: {apid: 4..6}, fields: [{name: x, type: u8}]}}";
    assertThat(digest("layouts: {a: {OWN, valid_until: 2030-01-01}" + rival, DAY))
        .isNotEqualTo(digest("layouts: {a: {OWN}" + rival, DAY));
  }
}
