package pdgs.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.jobs.plan.Planning.DAY;
import static pdgs.jobs.plan.Planning.HOUR;

import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.storage.Location;
import pdgs.testing.Wire;

class DayPlannerTest {
  private static final int NOON = 12 * HOUR;

  private Planning planning;

  @BeforeEach
  void start(@TempDir Path folder) {
    planning = new Planning(folder);
  }

  @Test
  void aDayReadsTheEndOfItsApidsLastDayHoweverLongAgo() {
    planning.store("older", -50 * DAY, 0, 10);
    planning.store("morning", -40 * DAY + HOUR, 10, 10);
    planning.store("nearly-last", -40 * DAY + NOON - 300, 20, 10);
    planning.store("last", -40 * DAY + NOON, 30, 10);
    planning.store("own", NOON, 40, 10);
    planning.store("next", DAY, 50, 10);

    assertThat(planning.context(0)).containsExactly("last", "nearly-last");
    assertThat(planning.plan(0).own()).extracting(own -> own.file().name()).containsExactly("own");
  }

  @Test
  void aDayThatRunsUpToMidnightReadsTheStartOfTheNext() {
    planning.store("own", DAY - 60, 0, 10);
    planning.store("early", DAY + 300, 10, 10);
    planning.store("late", DAY + HOUR, 20, 10);

    assertThat(planning.context(0)).containsExactly("early");
  }

  @Test
  void daysOfFewPacketsAreLookedThroughUpToThree() {
    for (int day = 0; day < 5; day++) {
      planning.store("d" + day, day * DAY + NOON, day == 0 ? 0 : 9 + day, day == 0 ? 10 : 1);
    }

    assertThat(planning.context(2)).containsExactly("d0", "d1");
    assertThat(planning.context(4)).containsExactly("d1", "d2", "d3");
  }

  @Test
  void anApidsFirstFewPacketsAreHeldAgainstItsFirstBusyDay() {
    planning.store("own", NOON, 77, 1);
    planning.store("busy", 9 * DAY + NOON, 0, 10);
    planning.store("later", 10 * DAY + NOON, 10, 10);

    assertThat(planning.context(0)).containsExactly("busy");
  }

  @Test
  void aStrayPacketIsReadByTheDayOneFlippedBitAwayAndByTheThreeNearest() {
    for (int day = 0; day < 8; day++) {
      planning.store("d" + day, day * DAY + NOON, 10 * day, 10);
    }
    planning.store("stray", 64 * DAY + NOON + 5, 5, 1);

    assertThat(planning.context(0)).containsExactly("stray");
    assertThat(planning.context(4)).containsExactly("d3");
    assertThat(planning.context(5)).containsExactly("d4", "stray");
  }

  @Test
  void aFewPacketsWhoseCounterGoesOnAreNoStrays() {
    planning.store("d0", NOON, 0, 10);
    planning.store("d1", DAY + NOON, 10, 10);
    planning.store("few", 2 * DAY + NOON, 20, 2);

    assertThat(planning.context(0)).isEmpty();
  }

  @Test
  void untimedPacketsAreComparedWithThoseWithinThreeHours() {
    untimed("own", DAY - HOUR, 1);
    untimed("near", DAY + HOUR, 2);
    untimed("far", DAY + 3 * HOUR, 3);

    assertThat(planning.context(0)).containsExactly("near");
  }

  private void untimed(String name, long seconds, int apid) {
    planning
        .archive
        .child(name)
        .write(
            Wire.concat(
                Wire.pus(apid, 0, (double) (Planning.START + seconds), 250, 1, new byte[1]),
                Wire.pusSinceBoot(apid, 1, 5, 250, 1, new byte[1])));
  }

  /** Manifests hold them, so other values would have a new release rebuild every day. */
  @Test
  void fingerprintsAreThoseOfEarlierReleases() {
    planning
        .archive
        .child("any name")
        .write(Location.of("testdata/reference/nominal/archive/hk_store.bin").readAll(1 << 20));

    assertThat(planning.plan(0).fingerprints().stream().map(HexFormat.of()::toHexDigits).sorted())
        .containsExactly(
            "4cbd283ba5f9912b",
            "510682dd04d16e81",
            "5cb4ecad83373d2e",
            "c6e04bd1c59630c5",
            "cd2937aad76b6ea4",
            "e2d0926b7169538d",
            "e368b039d028104c",
            "e9b19c12e1fd5008",
            "f0493cfaa51ad539",
            "f0b7e4ceda910d44");
  }
}
