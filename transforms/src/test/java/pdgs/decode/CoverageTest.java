package pdgs.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.mission.Mission;
import pdgs.time.GpsTime;

/** The rules of silence in docs/operations.md, for a table with a period of 10 s. */
class CoverageTest {
  private static final String LAYOUTS =
      """
      a: {match: {apid: 1}, table: t, period: 10, time: TIME, fields: FIELDS}
      b: {match: {apid: 2}, table: t, period: 10, time: TIME, fields: FIELDS}
      event: {match: {apid: 3}, time: TIME, fields: FIELDS}
      untimed: {match: {apid: 4}, period: 10, fields: FIELDS}
      late: {match: {apid: 5}, period: 10, time: TIME, fields: FIELDS,
             valid_from: 1980-01-06T00:10:00, valid_until: 1980-01-06T00:15:00}
      """
          .replace("TIME", "{week: w, seconds: s}")
          .replace("FIELDS", "[{name: w, type: u16}, {name: s, type: u32}]");

  private static Mission mission;

  @BeforeAll
  static void load(@TempDir Path folder) {
    mission = Decoded.mission(folder, LAYOUTS);
  }

  /** Packets as {@code layout@second}, where {@code -} is no time. */
  private static Presence batch(int order, String packets) {
    Coverage coverage = new Coverage(mission);
    for (String packet : packets.split(" ", -1)) {
      String[] parts = packet.split("@", -1);
      long time = parts[1].equals("-") ? GpsTime.NONE : ns(Double.parseDouble(parts[1]));
      coverage.ofAll().add(time, 0);
      coverage.of(mission.catalogue().type(parts[0]).orElseThrow()).accept(time);
    }
    return coverage.finish(0, order);
  }

  private static long ns(double seconds) {
    return Math.round(seconds * 1e9);
  }

  private static Tally measure(Presence... batches) {
    return new Coverage(mission).measure(Arrays.asList(batches));
  }

  private static List<Long> dueAndSilent(Tally tally, String table) {
    return List.of(
        tally.bySubject(Measure.DUE_NS).getOrDefault(table, 0L),
        tally.bySubject(Measure.SILENT_NS).getOrDefault(table, 0L));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          steady packets                      | a@100 a@110 a@120               | 20     | 0
          a step of just 1.5 periods          | a@100 a@115                     | 15     | 0
          a longer step, less one period      | a@100 a@115.001                 | 15.001 | 5.001
          silences add up                     | a@100 a@130 a@140 a@190         | 90     | 60
          a late start                        | event@100 a@140 a@150           | 50     | 30
          an early end                        | a@100 a@110 event@170           | 70     | 50
          short waits at the ends             | event@100 a@115 event@130       | 30     | 0
          either unit will do                 | a@100 b@110 b@120 a@130         | 30     | 0
          other tables will not               | a@100 event@110 event@120 a@130 | 30     | 20
          no packet covers nothing            | event@100 event@160             | 60     | 60
          a span too short to expect a packet | event@100 event@115             | 15     | 0
          untimed packets are passed over     | a@- a@100 a@- a@110 event@-     | 10     | 0
          no time gives no span               | a@- event@-                     | 0      | 0
          """)
  void silenceIsMeasured(String name, String packets, double due, double silent) {
    assertThat(dueAndSilent(measure(batch(0, packets)), "tm_t"))
        .as(name)
        .containsExactly(ns(due), ns(silent));
  }

  @Test
  void batchesAreJoinedInTheirOrderAndNotAsTheyFinish() {
    Tally tally = measure(batch(2, "a@190 a@220"), batch(0, "a@100 a@130"), batch(1, "event@150"));

    // 20 s within each of two batches, and 50 s between them.
    assertThat(dueAndSilent(tally, "tm_t")).containsExactly(ns(120), ns(90));
  }

  @Test
  void aVersionIsDueOnlyWhileItIsValid() {
    Tally tally = measure(batch(0, "event@100 late@600 late@610 event@2000"));

    assertThat(dueAndSilent(tally, "tm_late")).containsExactly(ns(300), ns(280));
  }

  @Test
  void onlyTablesWithAPeriodAndATimeAreDue() {
    Tally tally = measure(batch(0, "event@100 untimed@- event@200"));

    assertThat(tally.bySubject(Measure.DUE_NS)).containsOnlyKeys("tm_t");
  }
}
