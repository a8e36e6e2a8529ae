package pdgs.mission.file;

import static org.assertj.core.api.Assertions.assertThat;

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
